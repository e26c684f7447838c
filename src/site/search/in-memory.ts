// The same search as the browser's, without a site.
import type { ArticleRecord } from '../../model/article.ts';
import type { ConstantList } from '../../model/declared.ts';
import type { ApiRecord } from '../../model/record.ts';
import { toArticleListing, toConstantListing, toListing } from '../collections/listing.ts';
import { headerSlug } from '../views/paths.ts';
import type { Listings, TechnologyListing } from './index/pages.ts';
import { Reader } from './index/reader.ts';

/** Each is read once and not kept. */
export interface Searched {
  records: Iterable<ApiRecord>;
  articles: Iterable<ArticleRecord>;
  constantLists: Iterable<ConstantList>;
  technologies?: Iterable<TechnologyListing>;
}

export function listingsOf({ records, articles, constantLists, technologies = [] }: Searched): Listings {
  const apis = Array.from(records, toListing);
  const byHeader = Map.groupBy(apis, ({ id }) => headerSlug(id));
  return {
    apis,
    headers: Array.from(byHeader, ([slug, [first]]) => ({ slug, name: first?.header || slug })),
    articles: Array.from(articles, toArticleListing),
    constantLists: Array.from(constantLists, toConstantListing),
    technologies: Array.from(technologies, ({ slug, title }) => ({ slug, title })),
  };
}

/** Takes what `buildIndex` gives. */
export function readerOf(files: Map<string, string>): Promise<Reader> {
  return Reader.open(async (name) => JSON.parse(files.get(name) ?? 'null'));
}
