import { REPORT_FORMAT_VERSION } from '../../model/constants.ts';
import type { Flaw, Report } from '../../model/report.ts';
import { type Api, compareText, type PageFile } from '../group/apis.ts';
import type { GroupedArticle } from '../group/articles.ts';
import { type Finding, quote } from '../page.ts';
import type { MergeResult } from '../run/job-types.ts';
import type { MergeTask } from '../run/merge-files.ts';
import type { SourceFile } from '../run/read-files.ts';
import type { Edition } from '../sources/editions.ts';
import type { Source } from '../sources/open.ts';

export type Grouped = Api<PageFile & { origin: SourceFile }>;

/** What only shows when files are seen together. */
function groupFindings(api: Grouped): [SourceFile, Finding][] {
  const [winner, ...others] = api.copies;
  if (!winner) return [];
  const found: [SourceFile, Finding][] = [];
  if (api.displacedFrom) {
    const message = `Another API has the id ${api.displacedFrom}; this one is ${api.id}.`;
    found.push([winner.origin, { kind: 'duplicate-id', line: 1, message, repaired: true }]);
  }
  if (api.header === 'unknown' && !winner.head.header && winner.head.titled !== 'source') {
    found.push([
      winner.origin,
      { kind: 'broken-metadata', line: 1, message: 'The page names no header file.', repaired: false },
    ]);
  }
  for (const other of others.filter(
    ({ source, head }) => source === winner.source && head.summary !== winner.head.summary,
  )) {
    const message = `This file and ${quote(winner.file)} describe ${api.name} in different words; that one wins.`;
    found.push([other.origin, { kind: 'conflict', line: 1, message, repaired: true }]);
  }
  return found;
}

/** What was found in included text is reported at the line that includes it. */
function onOwnLines(findings: Finding[], { expansion }: SourceFile): Finding[] {
  if (!expansion) return findings;
  const moved = findings.map((finding) => ({ ...finding, line: expansion.lines[finding.line - 1] ?? finding.line }));
  return [...expansion.findings, ...moved];
}

export function buildReport(
  files: SourceFile[],
  apis: Grouped[],
  articles: GroupedArticle[],
  merged: [MergeTask, MergeResult][],
  editions: Map<Source, Edition>,
): Report {
  const ids = new Map(apis.flatMap(({ id, copies }) => copies.map(({ origin }) => [origin, id])));
  const found = new Map(files.map((file) => [file, [...file.result.findings]]));
  for (const [task, result] of merged) {
    for (const [index, file] of task.files.entries())
      found.set(file, (found.get(file) ?? []).concat(result.findings[index] ?? []));
  }
  for (const [file, finding] of apis.flatMap(groupFindings)) found.get(file)?.push(finding);
  for (const {
    path,
    displacedFrom,
    files: [winner],
  } of articles.filter((article) => article.displacedFrom)) {
    const message = `Another article has the path ${displacedFrom}; this one is ${path}.`;
    found.get(winner)?.push({ kind: 'duplicate-id', line: 1, message, repaired: true });
  }

  const ordered = files.toSorted(
    (first, second) => compareText(first.source.name, second.source.name) || compareText(first.file, second.file),
  );
  const flaws = ordered.flatMap((file) =>
    onOwnLines(found.get(file) ?? [], file)
      .sort((first, second) => first.line - second.line)
      .map(
        ({ kind, line, message, repaired }): Flaw => ({
          kind,
          source: file.source.name,
          file: file.file,
          line,
          message,
          repaired,
          id: ids.get(file),
        }),
      ),
  );
  const count = (...types: string[]): number => files.filter(({ result }) => types.includes(result.type)).length;
  return {
    formatVersion: REPORT_FORMAT_VERSION,
    sources: [...editions]
      .sort(([first, one], [second, other]) => one.rank - other.rank || compareText(first.name, second.name))
      .map(([{ name, attribution, license, licenseUrl, url }, { date, pages }]) => ({
        name,
        edition: date,
        attribution,
        license,
        licenseUrl,
        url,
        pages,
      })),
    counts: {
      files: files.length,
      pages: count('page', 'article'),
      navigation: count('navigation', 'overview'),
      rejected: count('rejected'),
      records: apis.length,
      articles: articles.length,
      withSyntax: merged.filter(([, result]) => result.hasSyntax).length,
      auditedParagraphs: merged.reduce((sum, [, result]) => sum + result.auditedParagraphs, 0),
    },
    flaws,
  };
}
