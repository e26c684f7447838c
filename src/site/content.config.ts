import { defineCollection } from 'astro:content';
import { z } from 'zod';
import { articleSchema, contentsSchema } from '../model/article.ts';
import { constantListSchema } from '../model/declared.ts';
import { demoSchema } from '../model/demo.ts';
import { headerSchema, recordSchema } from '../model/record.ts';
import { toArticleListing, toContentsListing } from './article-listing.ts';
import { toConstantListing } from './constant-rows.ts';
import { toListing } from './listing.ts';
import { jsonFolder, mdxFolder } from './loader.ts';

export const collections = {
  // Each whole record is checked, and only its listing is stored: a page reads its own record with `readRecord`.
  reference: defineCollection({ loader: jsonFolder('reference'), schema: recordSchema.transform(toListing) }),
  articles: defineCollection({ loader: jsonFolder('articles'), schema: articleSchema.transform(toArticleListing) }),
  contents: defineCollection({ loader: jsonFolder('contents'), schema: contentsSchema.transform(toContentsListing) }),
  headers: defineCollection({ loader: jsonFolder('headers'), schema: headerSchema }),
  constants: defineCollection({
    loader: jsonFolder('constants'),
    schema: constantListSchema.transform(toConstantListing),
  }),
  scenarios: defineCollection({ loader: jsonFolder('scenarios'), schema: demoSchema }),
  guides: defineCollection({
    loader: mdxFolder('guides'),
    schema: z.object({ title: z.string(), description: z.string().default(''), order: z.number().optional() }),
  }),
};
