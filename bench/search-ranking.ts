// How often search puts a right page at the top. It runs the browser's code on the output of `winref normalize`.
// Usage: npx node bench/search-ranking.ts RECORDS [SEED]
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ApiRecord } from '../src/model/record.ts';
import { find } from '../src/site/search/find/index.ts';
import { listingsOf, readerOf } from '../src/site/search/in-memory.ts';
import { buildIndex } from '../src/site/search/index/build.ts';
import { resultOf } from '../src/site/search/result.ts';
import { listFiles } from '../src/system/files.ts';
import { drawSuites, taskSuite } from './support/search-cases.ts';

const RESULTS_WANTED = 10;

const [folder = '', seed = '1'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx node bench/search-ranking.ts RECORDS [SEED]');
const readJson = <Value>(path: string | URL): Value => JSON.parse(readFileSync(path, 'utf8'));

function* readAll<Value>(part: string): Generator<Value> {
  const files = existsSync(join(folder, part)) ? listFiles(join(folder, part)) : [];
  for (const file of files.sort()) yield readJson(join(folder, part, file));
}

/** A task may name a page by its file, whether that became an article or a record. */
function filesOf(id: string): string[] {
  const path = join(folder, 'reference', `${id}.json`);
  return existsSync(path) ? readJson<ApiRecord>(path).sources.map(({ file }) => file.replace(/\.md$/, '')) : [];
}

const listings = listingsOf({
  records: readAll('reference'),
  articles: readAll('articles'),
  constantLists: readAll('constants'),
  technologies: readAll('technologies'),
});
const before = process.cpuUsage();
const files = buildIndex(listings);
const { user, system } = process.cpuUsage(before);
console.log(`The index has ${files.size} files, and took ${((user + system) / 1e6).toFixed(2)} s of CPU.`);

const reader = await readerOf(files);
const labelled = (file: string): Record<'tuning' | 'heldOut', []> => readJson(new URL(`data/${file}`, import.meta.url));
const [tasks, recall] = [labelled('search-tasks.json'), labelled('search-recall.json')];
const suites = [
  ...drawSuites(listings, Number(seed)),
  taskSuite('Task, tuned on', tasks.tuning, filesOf, listings),
  taskSuite('Task, held out', tasks.heldOut, filesOf, listings),
  taskSuite('Half remembered, tuned on', recall.tuning, filesOf, listings),
  taskSuite('Half remembered, held out', recall.heldOut, filesOf, listings),
];
for (const { title, first, cases } of suites) {
  const misses: string[] = [];
  for (const { query, isRight } of cases) {
    const { hits } = await find(reader, query, RESULTS_WANTED);
    const results = await Promise.all(hits.slice(0, first).map((hit) => resultOf(reader, hit)));
    if (!results.some(isRight))
      misses.push(`${query} → ${results.map((result) => result.title).join(', ') || 'nothing'}`);
  }
  console.log(`${title}: ${cases.length - misses.length} of ${cases.length} in the first ${first}`);
  for (const miss of misses) console.log(`  missed: ${miss}`);
}
