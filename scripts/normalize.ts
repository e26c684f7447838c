import { resolve } from 'node:path';
import { cacheFolder } from '../src/build/cache.ts';
import { normalizeSources, requireUsable } from '../src/build/normalize.ts';
import { checkOutput } from '../src/build/output.ts';
import { localInputs } from '../src/build/plan.ts';
import { publishRecords } from '../src/build/publish-records.ts';
import type { Flags } from '../src/cli/commands.ts';
import { summarize } from '../src/cli/summary.ts';
import { formatSeconds, printText } from '../src/cli/terminal.ts';
import { loadProject } from '../src/config/project.ts';
import { chooseSources, openSources } from '../src/config/sources.ts';
import { displayPath } from '../src/system/paths.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const project = await loadProject(flags);
  const chosen = chooseSources(project, operands, flags);
  const out = flags.out ? resolve(flags.out) : resolve(project.root, 'normalized');
  checkOutput(out, 'records', localInputs({ sources: chosen }));

  const sources = await openSources(chosen, flags);
  const result = await normalizeSources(sources, { cacheDir: cacheFolder(flags) });
  requireUsable(result, sources, flags.strict);
  await publishRecords(result, out);
  printText(`Wrote ${displayPath(out)} in ${formatSeconds(performance.now())}: ${summarize(result.report)}.`);
}
