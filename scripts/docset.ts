import { resolve } from 'node:path';
import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { count, formatBytes, formatSeconds } from '../src/model/labels.ts';
import { buildDocset } from '../src/pipeline/docset/index.ts';
import { planSite } from '../src/pipeline/input/plan.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const plan = await planSite(operands, choices);
  const out = choices.out ? resolve(choices.out) : resolve(plan.project.root, 'docset');
  const built = await buildDocset(plan, out);

  if (flags.json) return printJson({ out, ...built });
  const size = `${count(built.entries, 'entry', 'entries')} (${formatBytes(built.bytes)})`;
  printText(`Built ${size} into ${displayPath(built.docset)} in ${formatSeconds(performance.now())}.`);
}
