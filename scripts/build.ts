import { planSite } from '../src/build/plan.ts';
import { buildSite } from '../src/build/site.ts';
import { sizeWarning } from '../src/build/size.ts';
import type { Flags } from '../src/cli/commands.ts';
import { count, formatBytes, formatSeconds, printJson, printText, warn } from '../src/cli/terminal.ts';
import { siteFolder } from '../src/config/project.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const plan = await planSite(operands, flags);
  const out = siteFolder(plan.project, flags);
  const built = await buildSite(plan, out, flags);

  const tooLarge = sizeWarning(built.bytes);
  if (tooLarge) warn(tooLarge);
  if (flags.json) return printJson({ out, base: plan.settings.base, ...built });
  const size = `${count(built.records, 'API page')} (${formatBytes(built.bytes)})`;
  printText(`Built ${size} into ${displayPath(out)} in ${formatSeconds(performance.now())}.`);
}
