import { z } from 'zod';

export const REPORT_FORMAT_VERSION = 1;

/** Every kind of flaw, with what it means. */
export const FLAW_KINDS = {
  'rejected-file': 'The file could not be used and was skipped.',
  'truncated-file': 'The file seems to be cut short; what it holds was kept.',
  encoding: 'The file is not valid UTF-8 and was read in another encoding.',
  'broken-metadata': 'The metadata header is not valid YAML, or holds a value that cannot be read.',
  'leaked-metadata': 'A header value belongs to another page and was dropped.',
  'impossible-value': 'A requirement has a value that cannot be right.',
  conflict: 'Two places state different values.',
  'page-furniture': 'Buttons, prompts and footers around copied text were dropped.',
  'repeated-text': 'A section or a run of paragraphs was repeated; one copy was kept.',
  'placeholder-text': 'An entry held only a placeholder such as TBD.',
  'unsafe-content': 'Script, an event handler or an unsafe address was removed.',
  'unknown-section': 'A section that winref does not know was kept under its own title.',
  'undeclared-name': 'A described parameter or member is not in the signature.',
  'stale-signature': 'The signature comes from an older copy and no longer matches.',
  'missing-example': 'The text announces example code that is not there.',
  'duplicate-id': 'Different APIs would share an address; one was given a suffix.',
  'unresolved-link': 'A link has no known target and is shown as text.',
  'missing-image': 'An image is not among the sources; its description is shown.',
  'lost-text': 'Prose of the winning source is in neither the record nor a logged removal.',
} as const;

export type FlawKind = keyof typeof FLAW_KINDS;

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
  pages: z.number().int(),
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
    withSyntax: z.number().int(),
    /** Paragraphs that the audit looked for; 0 when it did not run. */
    auditedParagraphs: z.number().int(),
  }),
  /** Sorted by source, file and line. */
  flaws: z.array(flawSchema),
});

export type Flaw = z.infer<typeof flawSchema>;
export type SourceInfo = z.infer<typeof sourceInfoSchema>;
export type Report = z.infer<typeof reportSchema>;
