import { REPORT_FORMAT_VERSION } from '../../model/constants.ts';
import type { Flaw, Report, SourceInfo } from '../../model/report.ts';
import { groupFindings } from '../group/findings.ts';
import type { Groups } from '../group/index.ts';
import { compareText } from '../lists.ts';
import type { Finding } from '../page.ts';
import type { Edition } from '../sources/editions.ts';
import type { SourceFile } from '../sources/file.ts';
import type { LinkedOf } from './linked.ts';

/** What was found in included text is reported at the line that includes it. */
function onOwnLines(findings: Finding[], { expansion }: SourceFile): Finding[] {
  if (!expansion) return findings;
  const moved = findings.map((finding) => ({ ...finding, line: expansion.lines[finding.line - 1] ?? finding.line }));
  return [...expansion.findings, ...moved];
}

function flawsOf(files: SourceFile[], groups: Groups, linkedOf: LinkedOf): Flaw[] {
  const ofGroup = new Map<SourceFile, { id?: string; findings: Finding[] }>();
  for (const group of groups.all) {
    for (const [index, file] of group.files.entries()) {
      const findings = [...(linkedOf(group).findings[index] ?? []), ...groupFindings(group, index)];
      ofGroup.set(file, { id: group.type === 'api' ? group.id : undefined, findings });
    }
  }
  return files.flatMap((origin) => {
    const { source, file, result } = origin;
    const { id, findings = [] } = ofGroup.get(origin) ?? {};
    const all = onOwnLines([...result.findings, ...findings], origin);
    return all.map(({ kind, ...details }) => ({ kind, source: source.name, file, ...details, id }));
  });
}

function sourceInfoOf({ source, date, pages }: Edition): SourceInfo {
  const { name, attribution, license, licenseUrl, url, editUrl } = source;
  return { name, edition: date, attribution, license, licenseUrl, url, editUrl, pages };
}

/** A source may have both pages and headers. */
function joinNamesakes(sources: SourceInfo[]): SourceInfo[] {
  const byName = Map.groupBy(sources, ({ name }) => name);
  return [...byName.values()].map(([ofPages, ofHeaders]) => ({ ...ofHeaders, ...(ofPages as SourceInfo) }));
}

const byRank = (first: Edition, second: Edition): number =>
  first.rank - second.rank || compareText(first.source.name, second.source.name);
const byPlace = (first: Flaw, second: Flaw): number =>
  compareText(first.source, second.source) || compareText(first.file, second.file) || first.line - second.line;

interface Reported {
  files: SourceFile[];
  editions: Edition[];
  groups: Groups;
  /** Of the C headers. */
  included: Pick<Report, 'sources' | 'flaws'>;
  examples: Pick<Report, 'sources' | 'flaws'>;
  /** How many of the sources' own files are headers. */
  headerFiles: number;
  linkedOf: LinkedOf;
}

export function buildReport({ files, editions, groups, included, examples, headerFiles, linkedOf }: Reported): Report {
  const count = (...types: string[]): number => files.filter(({ result }) => types.includes(result.type)).length;
  const inComments = groups.apis.flatMap((api) => linkedOf(api).headerFlaws ?? []);
  return {
    formatVersion: REPORT_FORMAT_VERSION,
    sources: joinNamesakes([...editions.toSorted(byRank).map(sourceInfoOf), ...included.sources, ...examples.sources]),
    counts: {
      files: files.filter(({ result }) => !result.fragments).length + headerFiles,
      pages: count('page', 'article'),
      navigation: count('navigation', 'overview'),
      rejected: count('rejected'),
      records: groups.apis.length,
      articles: groups.articles.length,
      withSyntax: groups.apis.filter((api) => linkedOf(api).hasSyntax).length,
      auditedParagraphs: groups.all.reduce((sum, group) => sum + (linkedOf(group).auditedParagraphs ?? 0), 0),
    },
    flaws: [...flawsOf(files, groups, linkedOf), ...included.flaws, ...examples.flaws, ...inComments].sort(byPlace),
  };
}
