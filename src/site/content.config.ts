// Every file passes its schema here. Astro's store keeps only a listing of the large ones: a page reads its own file.
import { defineCollection } from 'astro:content';
import { z } from 'zod';
import { articleSchema, contentsSchema } from '../model/article.ts';
import { constantListSchema } from '../model/declared.ts';
import { demoSchema } from '../model/demo.ts';
import { headerSchema, recordSchema } from '../model/record.ts';
import { technologySchema } from '../model/technology.ts';
import { toArticleListing, toConstantListing, toListing } from './collections/listing.ts';
import { contentLoader, dataLoader } from './collections/loader.ts';

export const collections = {
  reference: defineCollection({ loader: dataLoader, schema: recordSchema.transform(toListing) }),
  articles: defineCollection({ loader: dataLoader, schema: articleSchema.transform(toArticleListing) }),
  constants: defineCollection({ loader: dataLoader, schema: constantListSchema.transform(toConstantListing) }),
  contents: defineCollection({
    loader: dataLoader,
    schema: contentsSchema.transform(({ entries, ...listing }) => listing),
  }),
  headers: defineCollection({ loader: dataLoader, schema: headerSchema }),
  technologies: defineCollection({ loader: dataLoader, schema: technologySchema }),
  scenarios: defineCollection({
    loader: contentLoader({ pattern: '**/*.json', generateId: ({ entry }) => entry.replace(/\.json$/, '') }),
    schema: demoSchema,
  }),
  guides: defineCollection({
    loader: contentLoader({ pattern: '**/*.mdx' }),
    schema: z.object({
      title: z.string(),
      description: z.string().default(''),
      order: z.number().optional(),
      /** Offered only where WDF's demos are. */
      wdf: z.boolean().default(false),
    }),
  }),
};
