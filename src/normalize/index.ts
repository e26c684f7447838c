import { join, posix } from 'node:path';
import { RECORD_FORMAT_VERSION } from '../model/constants.ts';
import { groupName } from '../model/groups.ts';
import type { ApiRecord, HeaderRecord } from '../model/record.ts';
import { digest, Store } from '../system/store.ts';
import type { Normalized, NormalizeOptions, SourceInput } from './api.ts';
import { buildTables } from './collect/contents.ts';
import { withReferrers } from './collect/referrers.ts';
import { buildReport, type Grouped } from './collect/report.ts';
import { buildTechnologies } from './collect/technologies.ts';
import { groupCopies } from './group/apis.ts';
import { addArticleNames, groupArticles } from './group/articles.ts';
import { findRetired } from './group/retirements.ts';
import { addTechnologyNames, groupTechnologies } from './group/technologies.ts';
import { includedFor, openIncludes, withIncluded } from './headers/included.ts';
import { buildCatalog } from './link/catalog.ts';
import { imageKey } from './link/images.ts';
import { dropSharedNames, noteRetired } from './link/unique-names.ts';
import { withNavigation } from './run/article-entries.ts';
import type { MergeResult } from './run/job-types.ts';
import { type MergeTask, mergeFiles, type StoredMerge } from './run/merge-files.ts';
import { openPool } from './run/pool.ts';
import { type ReadCache, readFiles, type SourceFile } from './run/read-files.ts';
import { Addresses } from './sources/addresses.ts';
import { type Edition, rankSources } from './sources/editions.ts';
import { findImages } from './sources/images.ts';
import { openSources, type Source } from './sources/open.ts';

export * from './api.ts';
export { writeNormalized } from './run/write.ts';

function groupFiles(files: SourceFile[], editions: Map<Source, Edition>): Grouped[] {
  return groupCopies(
    files.flatMap((origin) => {
      const { source, file, result } = origin;
      if (result.type !== 'page') return [];
      const stem = /^(n[a-z]-.+-.+)\.md$/.exec(posix.basename(file).toLowerCase())?.[1];
      return [{ head: result.head, rank: editions.get(source)?.rank ?? 0, source: source.name, file, stem, origin }];
    }),
  );
}

/** The newest overview of each header that has APIs. */
function overviewsOf(
  files: SourceFile[],
  headers: Set<string>,
  editions: Map<Source, Edition>,
): Map<string, SourceFile> {
  const rank = (file: SourceFile): number => editions.get(file.source)?.rank ?? 0;
  const overviews = new Map<string, SourceFile>();
  for (const file of files) {
    const header = file.result.type === 'overview' ? file.result.header : '';
    const earlier = overviews.get(header);
    if (headers.has(header) && (!earlier || rank(file) < rank(earlier))) overviews.set(header, file);
  }
  return overviews;
}

/** Reads, cleans, merges and links the sources. Bad files become flaws; only a missing source throws. */
export async function normalize(inputs: SourceInput[], options: NormalizeOptions = {}): Promise<Normalized> {
  const sources = openSources(inputs.filter(({ include }) => !include));
  const includes = openIncludes(inputs, sources);
  const cacheKey = digest(JSON.stringify(sources.map(({ root, name, headers }) => [root, name, headers]))).slice(0, 16);
  const cacheFolder = (stage: string): string | undefined =>
    options.cacheDir && join(options.cacheDir, 'normalize', cacheKey, stage);
  const readCache: ReadCache = { pages: new Store(cacheFolder('pages')), hashes: new Store(cacheFolder('hashes')) };
  const store = new Store<StoredMerge>(cacheFolder(options.audit ? 'audited' : 'records'));
  const pool = openPool();
  try {
    const read = await readFiles(sources, readCache, pool, options);
    const images = findImages(read);
    const files = read.filter(({ source, file }) => !images.shown.has(imageKey(source.name, file)));
    const editions = rankSources(sources, files);
    const apis = groupFiles(files, editions);
    const slugs = new Set(apis.map(({ header }) => header));
    const technologies = groupTechnologies(apis, files, editions);
    const overviews = new Map([...overviewsOf(files, slugs, editions), ...technologies.overviews]);
    const included = await includedFor(includes, apis, options.cacheDir);
    const addresses = new Addresses(files, editions);
    const articles = groupArticles(files, editions, (file) => addresses.publicUrl(file));

    const tasks: MergeTask[] = [
      ...apis.map(({ id, name, header, aliases, copies }) => ({
        api: { id, name, header, aliases, headerFacts: included.facts.get(id) },
        files: copies.map(({ origin }) => origin),
      })),
      ...[...overviews.values()].map((file) => ({ files: [file] })),
      ...articles.map(({ path, files }) => ({ article: path, files })),
    ];
    const catalog = buildCatalog(apis, [...slugs], images.names);
    const retired = findRetired(apis, editions);
    noteRetired(catalog, retired);
    dropSharedNames(catalog, apis);
    for (const [key, address] of included.catalog) catalog.set(key, address);
    addresses.addTo(catalog, tasks);
    addArticleNames(catalog, articles);
    addTechnologyNames(catalog, technologies);
    const merging = mergeFiles(tasks, { catalog, editions, addresses, store, pool }, options);
    readCache.pages.save();
    readCache.hashes.save();
    const results = await merging;
    store.save();

    const text = new TextDecoder();
    const overviewJson = new Map(
      [...overviews.keys()].map((slug, index) => [slug, results[apis.length + index]?.json]),
    );
    const headerNames = new Map(
      apis.map(({ header }, index) => [header, groupName(header) ?? results[index]?.header ?? '']),
    );
    const headers = [...headerNames].map(
      ([slug, name]): HeaderRecord => ({
        ...{ formatVersion: RECORD_FORMAT_VERSION, slug, name, overview: '', sources: [] },
        ...JSON.parse(text.decode(overviewJson.get(slug)) || '{}'),
      }),
    );
    const articleResults = results.slice(apis.length + overviews.size);
    const entries = withReferrers({ pages: apis, results }, { pages: articles, results: articleResults }, retired);
    const tables = buildTables(articles, files, catalog);
    let records: ApiRecord[] | undefined;
    return {
      get records(): ApiRecord[] {
        records ??= entries.map(({ load }) => load());
        return records;
      },
      entries,
      articleEntries: withNavigation(articles, articleResults, tables),
      contents: tables.map(({ contents }) => contents),
      headers,
      technologies: buildTechnologies(technologies, apis, tables, overviewJson),
      constantLists: included.constantLists,
      assets: images.assets,
      report: withIncluded(
        included,
        buildReport(
          files,
          apis,
          articles,
          tasks.map((task, index) => [task, results[index] as MergeResult]),
          editions,
        ),
      ),
      unmatchedHeaders: [...sources, ...includes]
        .filter(({ unmatchedHeaders, isExtra }) => unmatchedHeaders.length > 0 && !isExtra)
        .map(({ name, unmatchedHeaders }) => ({ source: name, patterns: unmatchedHeaders })),
      sourceRoots: Object.fromEntries([...sources, ...includes].map(({ name, root }) => [name, root])),
    };
  } finally {
    await pool.close();
  }
}
