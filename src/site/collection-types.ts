import type { z } from 'zod';
import { articleSchema, contentsSchema } from '../model/article.ts';
import { constantListSchema } from '../model/declared.ts';
import { demoSchema } from '../model/demo.ts';
import { headerSchema, recordSchema } from '../model/record.ts';
import { technologySchema } from '../model/technology.ts';
import { toArticleListing, toContentsListing } from './article-listing.ts';
import { toConstantListing } from './constant-rows.ts';
import { toListing } from './listing.ts';

export interface CollectionType<Listing = unknown> {
  /** Checks a whole file, and gives its listing. */
  schema: z.ZodType<Listing>;
  /** The listing alone, for files that need no check because the same winref has just written them. */
  list?: (file: never) => Listing;
}

function normalized<File, Listing>(schema: z.ZodType<File>, list: (file: File) => Listing): CollectionType<Listing> {
  return { schema: schema.transform(list), list };
}

/** The data folder's collections. Only a listing of each file is kept: a page reads its own file. */
export const COLLECTION_TYPES = {
  reference: normalized(recordSchema, toListing),
  articles: normalized(articleSchema, toArticleListing),
  contents: normalized(contentsSchema, toContentsListing),
  headers: normalized(headerSchema, (header) => header),
  technologies: normalized(technologySchema, ({ overview, sources, ...listing }) => listing),
  constants: normalized(constantListSchema, toConstantListing),
  scenarios: { schema: demoSchema },
};
