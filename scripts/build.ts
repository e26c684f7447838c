import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { count, formatBytes, formatSeconds } from '../src/model/labels.ts';
import { planSite } from '../src/pipeline/input/plan.ts';
import { sizeWarning } from '../src/pipeline/output/size.ts';
import { buildSite } from '../src/pipeline/site.ts';
import { siteFolder } from '../src/project/project.ts';
import { warn } from '../src/system/messages.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const plan = await planSite(operands, choices);
  const out = siteFolder(plan.project, choices);
  const built = await buildSite(plan, out);

  const tooLarge = sizeWarning(built.bytes);
  if (tooLarge) warn(tooLarge);
  if (flags.json) return printJson({ out, base: plan.settings.base, ...built });
  const articles = built.articles > 0 ? ` and ${count(built.articles, 'article')}` : '';
  const size = `${count(built.records, 'API page')}${articles} (${formatBytes(built.bytes)})`;
  printText(`Built ${size} into ${displayPath(out)} in ${formatSeconds(performance.now())}.`);
}
