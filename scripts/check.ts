import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { log, printJson, printText } from '../src/cli/terminal.ts';
import { count } from '../src/model/labels.ts';
import { cacheFolder } from '../src/pipeline/input/cache.ts';
import { formatFlaws } from '../src/pipeline/input/flaws.ts';
import { summarize } from '../src/pipeline/input/summary.ts';
import { normalizeSources, requireUsable } from '../src/pipeline/normalize.ts';
import { loadProject } from '../src/project/project.ts';
import { chooseSources, openSources } from '../src/project/sources.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const sources = await openSources(chooseSources(await loadProject(choices), operands, choices), choices);
  const result = await normalizeSources(sources, { audit: true, coverage: true, cacheDir: cacheFolder(choices) });
  const { report, sourceRoots } = result;
  if (flags.json) printJson(report.flaws);
  else if (report.flaws.length > 0) printText(formatFlaws(report, sourceRoots));
  else if (report.counts.pages > 0) printText('No flaws.');
  log(`Checked ${summarize(report)}. Audited ${count(report.counts.auditedParagraphs, 'paragraph')}.`);
  requireUsable(result, sources, flags.strict);
}
