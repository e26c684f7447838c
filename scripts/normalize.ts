import { resolve } from 'node:path';
import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printText } from '../src/cli/terminal.ts';
import { formatSeconds } from '../src/model/labels.ts';
import { cacheFolder } from '../src/pipeline/input/cache.ts';
import { localInputs } from '../src/pipeline/input/plan.ts';
import { summarize } from '../src/pipeline/input/summary.ts';
import { normalizeSources, requireUsable } from '../src/pipeline/normalize.ts';
import { checkOutput } from '../src/pipeline/output/folder.ts';
import { publishRecords } from '../src/pipeline/output/publish-records.ts';
import { loadProject, ownPath } from '../src/project/project.ts';
import { chooseSources, openSources } from '../src/project/sources.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const project = await loadProject(choices);
  const chosen = chooseSources(project, operands, choices);
  const out = flags.out ? resolve(flags.out) : resolve(project.root, 'normalized');
  checkOutput(out, 'records', localInputs({ sources: chosen }));

  const sources = await openSources(chosen, choices);
  const result = await normalizeSources(sources, {
    cacheDir: cacheFolder(choices),
    introduction: ownPath(project, 'introduction'),
  });
  requireUsable(result, sources, flags.strict);
  await publishRecords(result, out);
  printText(`Wrote ${displayPath(out)} in ${formatSeconds(performance.now())}: ${summarize(result.report)}.`);
}
