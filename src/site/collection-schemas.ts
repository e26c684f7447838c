import { articleSchema, contentsSchema } from '../model/article.ts';
import { constantListSchema } from '../model/declared.ts';
import { demoSchema } from '../model/demo.ts';
import { headerSchema, recordSchema } from '../model/record.ts';
import { technologySchema } from '../model/technology.ts';
import { toArticleListing, toContentsListing } from './article-listing.ts';
import { toConstantListing } from './constant-rows.ts';
import { toListing } from './listing.ts';

/** The data folder's collections. Each whole file is checked, and only a listing is kept: a page reads its own file. */
export const COLLECTION_SCHEMAS = {
  reference: recordSchema.transform(toListing),
  articles: articleSchema.transform(toArticleListing),
  contents: contentsSchema.transform(toContentsListing),
  headers: headerSchema,
  technologies: technologySchema.transform(({ overview, sources, ...listing }) => listing),
  constants: constantListSchema.transform(toConstantListing),
  scenarios: demoSchema,
};
