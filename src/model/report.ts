import { z } from 'zod';
import { FLAW_KINDS, type FlawKind, REPORT_FORMAT_VERSION } from './constants.ts';

export const flawSchema = z.object({
  kind: z.enum(Object.keys(FLAW_KINDS) as [FlawKind, ...FlawKind[]]),
  /** The `name` of one of the report's sources. */
  source: z.string(),
  /** Relative to that source, with forward slashes. */
  file: z.string(),
  /** Counted from 1. */
  line: z.number().int(),
  message: z.string(),
  repaired: z.boolean(),
  /** The record that the file went into. */
  id: z.string().optional(),
});

export const sourceInfoSchema = z.object({
  /** Unique in a build. */
  name: z.string(),
  /** The date that ranked the source, as YYYY-MM-DD. */
  edition: z.string().optional(),
  attribution: z.string().optional(),
  license: z.string().optional(),
  licenseUrl: z.string().optional(),
  url: z.string().optional(),
  /** The address under which its files can be edited, by their paths. */
  editUrl: z.string().optional(),
  /** The address under which its files can be read, as they were fetched. */
  browseUrl: z.string().optional(),
  /** Of a source of examples: the whole of the licence file at its top, and how many files of code were read. */
  licenseText: z.string().optional(),
  exampleFiles: z.number().int().optional(),
  pages: z.number().int(),
  /** Present for a source of C headers, which has no pages: how many of its files were read. */
  headerFiles: z.number().int().optional(),
});

export const reportSchema = z.object({
  formatVersion: z.literal(REPORT_FORMAT_VERSION),
  /** Newest first. */
  sources: z.array(sourceInfoSchema),
  counts: z.object({
    files: z.number().int(),
    pages: z.number().int(),
    navigation: z.number().int(),
    rejected: z.number().int(),
    records: z.number().int(),
    articles: z.number().int().optional(),
    withSyntax: z.number().int(),
    /** Paragraphs that the audit looked for; 0 when it did not run. */
    auditedParagraphs: z.number().int(),
  }),
  /** Sorted by source, file and line. */
  flaws: z.array(flawSchema),
});

export type Flaw = z.infer<typeof flawSchema>;
export type SourceInfo = z.infer<typeof sourceInfoSchema>;
export type SourceCredit = Omit<SourceInfo, 'pages' | 'headerFiles' | 'exampleFiles'>;
export type Report = z.infer<typeof reportSchema>;
