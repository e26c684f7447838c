import { z } from 'zod';
import { RECORD_FORMAT_VERSION } from './constants.ts';
import { type Link, linkSchema, recordSourceSchema } from './record.ts';

/** Parts of a path, none of which climbs out of a folder. */
const pathSchema = z.string().regex(/^[^./\\][^/\\]*(?:\/[^./\\][^/\\]*)*$/);

/** An article's place in a table of contents. It stays small however large that table is. */
export const navigationSchema = z.object({
  /** The whole table, which the site has at `contents/<path>/`. */
  contents: z.object({ path: pathSchema, title: z.string() }),
  /** The entries above this one, outermost first. */
  trail: z.array(linkSchema),
  /** This entry among its nearest siblings. */
  nearby: z.array(linkSchema),
  /** The first entries below this one. */
  children: z.array(linkSchema),
  /** The articles before and after this one, when the table is read from top to bottom. */
  previous: linkSchema.optional(),
  next: linkSchema.optional(),
});

/** A page that describes no single API. */
export const articleSchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  kind: z.literal('article'),
  /** The file's path within its source, in lower case, without the extension. */
  path: pathSchema,
  title: z.string(),
  /** Plain text. */
  summary: z.string(),
  /** Like a record's prose, but its headings start at `h2`. Other articles are at `/docs/<path>/`. */
  html: z.string(),
  /** What the page's header says of its subject: `ms.service`, `ms.subservice`, `tech.root`, `keywords` and the like. */
  metadata: z.record(z.string(), z.string()).optional(),
  navigation: navigationSchema.optional(),
  publicUrl: z.string().optional(),
  /** Best copy first. */
  sources: z.array(recordSourceSchema),
});

/** A project's README or index, for the home page. */
export const introductionSchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  /** Empty when its first heading has no text. */
  title: z.string(),
  /** Plain text. */
  summary: z.string(),
  /** Like an article's. */
  html: z.string(),
});

export interface ContentsEntry extends Link {
  entries?: ContentsEntry[];
}

const contentsEntrySchema: z.ZodType<ContentsEntry> = linkSchema.extend({
  entries: z.lazy(() => z.array(contentsEntrySchema)).optional(),
});

/** The table of contents of one folder of articles. */
export const contentsSchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  path: pathSchema,
  title: z.string(),
  /** The `name` of one of the report's sources. */
  source: z.string(),
  /** How many articles have their place here. */
  articles: z.number().int(),
  entries: z.array(contentsEntrySchema),
});

export type Navigation = z.infer<typeof navigationSchema>;
export type ArticleRecord = z.infer<typeof articleSchema>;
export type Introduction = z.infer<typeof introductionSchema>;
export type Contents = z.infer<typeof contentsSchema>;
