import { z } from 'zod';
import { RECORD_FORMAT_VERSION } from './constants.ts';
import { recordSourceSchema } from './record.ts';

/** A subject such as audio or storage. A header, an API or a folder of articles belongs to at most one. */
export const technologySchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  slug: z.string().regex(/^[a-z0-9][a-z0-9_-]*$/),
  title: z.string(),
  /** Like a header's overview; empty when no source has one. */
  overview: z.string(),
  /** The slugs of the headers whose pages mostly belong here. */
  headers: z.array(z.string()),
  /** The ids of its APIs in other headers. */
  apis: z.array(z.string()),
  /** The paths of its articles' tables of contents. */
  contents: z.array(z.string()),
  sources: z.array(recordSourceSchema),
});

export type Technology = z.infer<typeof technologySchema>;
