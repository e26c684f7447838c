import { find } from '../../src/site/search/find/index.ts';
import { listingsOf, readerOf } from '../../src/site/search/in-memory.ts';
import { buildIndex } from '../../src/site/search/index/build.ts';
import { resultOf } from '../../src/site/search/result.ts';

export function indexOf({ records = [], articles = [], constantLists = [], technologies = [] }) {
  return buildIndex(listingsOf({ records, articles, constantLists, technologies }));
}

/** Gives a function that searches, and words the answer as the site does. */
export async function searcher(pages) {
  const reader = await readerOf(indexOf(pages));
  return async (query, filters = {}) => {
    const answer = await find(reader, query, 20, filters);
    const results = await Promise.all(answer.hits.map((hit) => resultOf(reader, hit)));
    const certain = answer.certain && (await resultOf(reader, answer.certain));
    return { ...answer, results, certain, paths: results.map(({ path }) => path) };
  };
}
