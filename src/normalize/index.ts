import type { ApiRecord } from '../model/record.ts';
import type { Normalized, NormalizeOptions, SourceInput } from './api.ts';
import { buildTables } from './collect/contents.ts';
import { buildHeaders } from './collect/headers.ts';
import { withNavigation } from './collect/navigation.ts';
import { withReferrers } from './collect/referrers.ts';
import { buildReport } from './collect/report.ts';
import { buildTechnologies } from './collect/technologies.ts';
import { examplesFor, openExamples } from './examples/sources.ts';
import { groupApis } from './group/apis.ts';
import { groupFiles } from './group/index.ts';
import { headerSources, openIncludes, withoutHeaders } from './headers/files.ts';
import { includedFor } from './headers/included.ts';
import { introduce } from './introduction/index.ts';
import { buildCatalog } from './link/build-catalog.ts';
import { lookupIn } from './link/catalog.ts';
import { mergeGroups } from './run/merge-groups.ts';
import { readAgain } from './run/read-again.ts';
import { readFiles } from './run/read-files.ts';
import { startRun } from './run/run.ts';
import { mayHoldApis } from './sources/clues.ts';
import { findEditions } from './sources/editions.ts';
import { separateImages } from './sources/images.ts';
import { withoutNonPages } from './sources/non-pages.ts';
import { openSources } from './sources/open.ts';

export * from './api.ts';
export { writeNormalized } from './run/write.ts';

/** Reads, cleans, merges and links the sources. Bad files become flaws; only a missing source throws. */
export async function normalize(inputs: SourceInput[], options: NormalizeOptions = {}): Promise<Normalized> {
  const named = openSources(inputs.filter(({ include, examples }) => !include && !examples));
  const sources = named.flatMap(withoutHeaders);
  const includes = openIncludes(inputs, named);
  const exampleSources = openExamples(inputs, [...named, ...includes]);
  const run = startRun(options);
  try {
    const read = await readFiles(sources, run);
    const ownHeaders = headerSources(named, read);
    const headers = [...ownHeaders, ...includes];
    const reread = await readAgain(mayHoldApis(read), sources, headers, run);
    const { images, others } = separateImages(withoutNonPages(reread));
    const { editions, files } = findEditions(sources, others);
    const described = groupApis(files);
    const included = await includedFor(headers, described, files, run);
    const groups = groupFiles(files, editions, described, included);
    const catalog = buildCatalog(groups, editions, images.found, included.catalog);
    const { introduction, assets = [] } = (await introduce(options.introduction, read, editions, catalog)) ?? {};
    const linkedOf = await mergeGroups(groups.all, { sources: named, catalog, headerFacts: included.facts }, run);
    const tables = buildTables(groups.articles, files, lookupIn(catalog));
    const examples = await examplesFor(exampleSources, groups, run);
    const entries = withReferrers(groups, linkedOf, examples.uses);
    const headerFiles = ownHeaders.flatMap(({ files }) => files).length;
    let records: ApiRecord[] | undefined;
    return {
      get records(): ApiRecord[] {
        records ??= entries.map(({ load }) => load());
        return records;
      },
      entries,
      articleEntries: withNavigation(groups.articles, tables, linkedOf),
      contents: tables.map(({ contents }) => contents),
      introduction,
      headers: buildHeaders(groups, linkedOf),
      technologies: buildTechnologies(groups, tables, linkedOf),
      constantLists: included.constantLists,
      assets: [...new Map([...images.assets, ...assets].map((asset) => [asset.name, asset])).values()],
      report: buildReport({ files, editions, groups, included, examples, headerFiles, linkedOf }),
      unmatchedHeaders: [...named, ...includes]
        .filter(({ unmatchedHeaders, isExtra }) => unmatchedHeaders.length > 0 && !isExtra)
        .map(({ name, unmatchedHeaders }) => ({ source: name, patterns: unmatchedHeaders })),
      sourceRoots: Object.fromEntries([...named, ...includes, ...exampleSources].map(({ name, root }) => [name, root])),
    };
  } finally {
    await run.pool.close();
  }
}
