import { recordToMarkdown } from '../export/markdown/index.ts';
import type { SourceInfo } from '../model/report.ts';
import type { Candidate, Findings } from '../pipeline/find.ts';
import { UserError } from '../system/errors.ts';
import { log, printJson, printText } from './terminal.ts';

function candidateText({ title, detail, label, where, summary, path }: Candidate): string {
  const heading = `${[title, detail].filter(Boolean).join(' ')} (${[label, where].filter(Boolean).join(', ')})`;
  return [heading, summary, path].filter(Boolean).join('\n  ');
}

function listText({ candidates, ioctl }: Findings): string {
  const fields = ioctl?.rows.map(({ label, value }) => `\n  ${label}: ${value}`).join('');
  return [...candidates.map(candidateText), ...(ioctl ? [ioctl.title + fields] : [])].join('\n');
}

/** Like `show` without a query, an array of records. What has no record stands there as a result of its own kind. */
function findingsJson({ candidates, ioctl }: Findings): unknown[] {
  const found = candidates.map(({ record, ...result }) => record ?? result);
  return found.length === 0 && ioctl ? [{ kind: 'decoded-ioctl', ...ioctl }] : found;
}

export function printFindings(query: string, findings: Findings, sources: SourceInfo[], asJson = false): void {
  const { candidates, hasMore, ioctl } = findings;
  const [first] = candidates;
  if (asJson) printJson(findingsJson(findings));
  if (!first && !ioctl) throw new UserError(`Nothing was found for "${query}".`);
  if (asJson) return;
  if (first?.record && candidates.length === 1) {
    // A page can be long, so say where on it the answer is.
    if (first.detail || first.path.includes('#')) log(candidateText({ ...first, summary: '' }));
    printText(recordToMarkdown(first.record, { sources }));
    return;
  }
  printText(listText(findings));
  if (hasMore) log(`These are the first ${candidates.length}.`);
  if (candidates.length > 1) log('To print a page, give its name or its address to --find.');
}
