import { cacheFolder } from '../src/build/cache.ts';
import { normalizeSources, requireUsable } from '../src/build/normalize.ts';
import type { Flags } from '../src/cli/commands.ts';
import { formatFlaws } from '../src/cli/flaws.ts';
import { summarize } from '../src/cli/summary.ts';
import { count, log, printJson, printText } from '../src/cli/terminal.ts';
import { loadProject } from '../src/config/project.ts';
import { chooseSources, openSources } from '../src/config/sources.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const sources = await openSources(chooseSources(await loadProject(flags), operands, flags), flags);
  const result = await normalizeSources(sources, { audit: true, cacheDir: cacheFolder(flags) });
  const { report, sourceRoots } = result;
  if (flags.json) printJson(report.flaws);
  else printText(formatFlaws(report, sourceRoots) || 'No flaws.');
  log(`Checked ${summarize(report)}. Audited ${count(report.counts.auditedParagraphs, 'paragraph')}.`);
  requireUsable(result, sources, flags.strict);
}
