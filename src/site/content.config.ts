import { defineCollection } from 'astro:content';
import { z } from 'zod';
import { COLLECTION_TYPES } from './collection-types.ts';
import { jsonFolder, mdxFolder } from './loader.ts';

const dataCollections = Object.entries(COLLECTION_TYPES).map(
  ([name, { schema }]) => [name, defineCollection({ loader: jsonFolder(name), schema })] as const,
);

export const collections = {
  ...Object.fromEntries(dataCollections),
  guides: defineCollection({
    loader: mdxFolder('guides'),
    schema: z.object({ title: z.string(), description: z.string().default(''), order: z.number().optional() }),
  }),
};
