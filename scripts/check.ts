import { choicesOf, requestedFormat } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { log, printJson, printText } from '../src/cli/terminal.ts';
import { count } from '../src/model/labels.ts';
import { formatAnnotations } from '../src/pipeline/input/annotations.ts';
import { cacheFolder } from '../src/pipeline/input/cache.ts';
import { formatFlaws } from '../src/pipeline/input/flaws.ts';
import { summarize } from '../src/pipeline/input/summary.ts';
import { normalizeSources, requireUsable } from '../src/pipeline/normalize.ts';
import { loadProject, ownPath } from '../src/project/project.ts';
import { chooseSources, openSources } from '../src/project/sources.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const format = requestedFormat(flags);
  const project = await loadProject(choices);
  const introduction = ownPath(project, 'introduction');
  const sources = await openSources(chooseSources(project, operands, choices), choices);
  const result = await normalizeSources(sources, {
    audit: true,
    coverage: true,
    introduction,
    cacheDir: cacheFolder(choices),
  });
  const { report, sourceRoots } = result;
  if (format === 'json') printJson(report.flaws);
  else if (format === 'github' && report.flaws.length > 0) printText(formatAnnotations(result, flags.strict));
  else if (report.flaws.length > 0) printText(formatFlaws(report, sourceRoots));
  else if (report.counts.pages > 0) printText('No flaws.');
  log(`Checked ${summarize(report)}. Audited ${count(report.counts.auditedParagraphs, 'paragraph')}.`);
  requireUsable(result, sources, flags.strict);
}
