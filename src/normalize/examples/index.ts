// Finds each API's uses in sources of C and C++ code.
import type { ApiRecord } from '../../model/record.ts';
import type { Flaw, SourceInfo } from '../../model/report.ts';
import type { Use, UsePlace } from '../../model/use.ts';
import { Store } from '../../system/store.ts';
import type { Groups } from '../group/index.ts';
import { addTo } from '../lists.ts';
import type { Source } from '../sources/open.ts';
import { bestFirst, bestUsesIn, type Candidate, toShow } from './choose.ts';
import { meaningsIn } from './meanings.ts';
import { type ExampleFile, licenceOf, readProjects, textOf } from './projects.ts';
import type { Scan } from './scan.ts';

export interface Examples {
  /** By id. */
  uses: Map<string, Pick<ApiRecord, 'uses' | 'otherUses' | 'usedBy'>>;
  sources: SourceInfo[];
  flaws: Flaw[];
}

/** Of a longer function, only so many lines round the use are kept. */
const MAX_LINES = 300;

function placeOf({ origin: { source, file }, line, within }: Candidate): UsePlace {
  return { source: source.name, file, line, function: within.name };
}

function useOf(candidate: Candidate, id: string, lines: string[]): Use {
  const { origin, within, line, written, meaning } = candidate;
  const latestStart = Math.min(line - MAX_LINES / 2, within.lastLine - MAX_LINES + 1);
  const firstLine = written === within.name ? within.firstLine : Math.max(within.firstLine, latestStart);
  const lastLine = Math.min(within.lastLine, firstLine + MAX_LINES - 1);
  const links = within.mentions.flatMap(({ name, isCalled }) => {
    const api = meaning(name, isCalled ? 'call' : 'name');
    return api && api.id !== id && !name.includes('::') ? [[name, api.id]] : [];
  });
  return {
    ...placeOf(candidate),
    code: lines
      .slice(firstLine - 1, lastLine)
      .map((each) => each.trimEnd())
      .join('\n'),
    firstLine,
    isExcerpt: lastLine - firstLine < within.lastLine - within.firstLine || undefined,
    written,
    links: Object.fromEntries(links),
    notice: origin.notice,
  };
}

function infoOf(source: Source, projects: ExampleFile[][]): SourceInfo {
  const { name, attribution, license, licenseUrl, url, browseUrl } = source;
  const exampleFiles = projects.flat().length;
  return {
    name,
    attribution,
    license,
    licenseUrl,
    url,
    browseUrl,
    licenseText: licenceOf(source),
    pages: 0,
    exampleFiles,
  };
}

export function findExamples(sources: Source[], groups: Groups, cacheFolder: string | undefined): Examples {
  const store = new Store<Scan>(cacheFolder);
  const read = sources.map((source) => ({ source, ...readProjects(source, store) }));
  store.save();
  const meaningIn = meaningsIn(groups);
  const candidates = new Map<string, Candidate[]>();
  for (const project of read.flatMap(({ projects }) => projects)) {
    for (const [id, best] of bestUsesIn(project, meaningIn(project))) addTo(candidates, id, best);
  }

  const texts = new Map<ExampleFile, string[]>();
  const linesOf = (origin: ExampleFile): string[] => {
    const text = texts.has(origin) ? undefined : textOf(origin.source, origin.file);
    if (typeof text === 'string') texts.set(origin, text.split('\n'));
    return texts.get(origin) ?? [];
  };
  const uses: Examples['uses'] = new Map();
  for (const [id, all] of candidates) {
    const shown = toShow(all.sort(bestFirst));
    const others = all.filter((candidate) => !shown.includes(candidate)).map(placeOf);
    const own = shown.map((candidate) => useOf(candidate, id, linesOf(candidate.origin)));
    uses.set(id, { uses: own, otherUses: others.length > 0 ? others : undefined, usedBy: all.length });
  }
  return {
    uses,
    sources: read.map(({ source, projects }) => infoOf(source, projects)),
    flaws: read.flatMap(({ flaws }) => flaws),
  };
}
