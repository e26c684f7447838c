// Searches what the normalizer gave, as the site's search would.
import type { ArticleRecord } from '../model/article.ts';
import type { ConstantList } from '../model/declared.ts';
import type { ApiRecord } from '../model/record.ts';
import type { Normalized, RecordEntry } from '../normalize/api.ts';
import type { Hit } from '../site/search/find/hit.ts';
import { find } from '../site/search/find/index.ts';
import { listingsOf, readerOf } from '../site/search/in-memory.ts';
import { buildIndex } from '../site/search/index/build.ts';
import { describeIoctl, type Result, resultOf } from '../site/search/result.ts';

const MAX_CANDIDATES = 10;

export interface Candidate extends Result {
  /** Absent for a header, for a technology, and for a constant that only a C header has. */
  record?: ApiRecord | ArticleRecord;
}

export interface Findings {
  /** Best first. Just one when the query leaves no doubt. */
  candidates: Candidate[];
  hasMore: boolean;
  ioctl?: ReturnType<typeof describeIoctl>;
}

function* loadEach<Record>(entries: RecordEntry<Record>[]): Generator<Record> {
  for (const { load } of entries) yield load();
}

export async function findInSources(normalized: Normalized, query: string): Promise<Findings> {
  const { entries, articleEntries, constantLists, technologies } = normalized;
  const listings = listingsOf({
    records: loadEach(entries),
    articles: loadEach(articleEntries),
    constantLists: constantLists.map(({ json }): ConstantList => JSON.parse(json)),
    technologies,
  });
  const reader = await readerOf(buildIndex(listings));
  const candidateOf = async (hit: Hit): Promise<Candidate> => {
    const result = await resultOf(reader, hit);
    const among = result.kind === 'article' ? articleEntries : entries;
    return { ...result, record: among.find(({ id }) => id === result.id)?.load() };
  };
  const { hits, certain, preferred, ioctl } = await find(reader, query, MAX_CANDIDATES);
  const likeliest = certain ?? preferred;
  const kind = likeliest && (await reader.card(likeliest.page))[2];
  // These have no page to print, and the names that start like them are of more use.
  const best = kind === 'header' || kind === 'technology' ? undefined : likeliest;
  return {
    candidates: await Promise.all((best ? [best] : hits.slice(0, MAX_CANDIDATES)).map(candidateOf)),
    hasMore: !best && hits.length > MAX_CANDIDATES,
    ioctl: ioctl && describeIoctl(ioctl),
  };
}
