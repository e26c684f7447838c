import { z } from 'zod';
import { API_KINDS, RECORD_FORMAT_VERSION, RELATIONS } from './constants.ts';
import { bitsSchema, declarationSchema, declaredIrqlSchema, differencesSchema, ioctlSchema } from './declared.ts';
import { REQUIREMENT_LABELS, type RequirementField } from './requirement-rows.ts';

export const apiKindSchema = z.enum(API_KINDS);

/**
 * Sanitized HTML. Addresses inside the site start at its root (`/api/<id>/`, `/assets/<file>`) and take the base
 * path when rendered. Code is `<pre><code class="language-c">`, an alert is `<aside class="note">` (or `tip`,
 * `important`, `caution`, `warning`), and headings are `h3` or deeper.
 */
const proseSchema = z.string();

const idSchema = z.string().regex(/^[a-z0-9_][a-z0-9_-]*\/[a-z0-9_][a-z0-9_-]*$/);

export const parameterSchema = z.object({
  name: z.string(),
  type: z.string().optional(),
  direction: z.enum(['in', 'out', 'inout']).optional(),
  optional: z.boolean(),
  description: proseSchema,
});

/** A field or a constant. A nested field has a dotted name: `Parameters.Create.Options`. */
export const memberSchema = z.object({
  name: z.string(),
  type: z.string().optional(),
  value: z.string().optional(),
  /** Of a structure of arguments: whether the caller or the callee fills the field. */
  direction: parameterSchema.shape.direction,
  optional: z.boolean().optional(),
  /** Bytes from the start of the outermost structure, on x64. */
  offset: z.number().int().optional(),
  /** Bytes on x64. For a bit field, those of its storage unit. */
  size: z.number().int().optional(),
  bits: bitsSchema.optional(),
  /** The directives in `syntax` that it stands under: `#if (NTDDI_VERSION >= NTDDI_WIN8)`. */
  condition: z.string().optional(),
  description: proseSchema,
});

const requirementFields = Object.fromEntries(Object.keys(REQUIREMENT_LABELS).map((field) => [field, z.string()]));

/** Plain text. A requirement that no source states is absent. */
export const requirementsSchema = z
  .object({
    ...(requirementFields as Record<RequirementField, z.ZodString>),
    /** Rows of a requirements table that have no field of their own. */
    other: z.array(z.object({ label: z.string(), value: z.string() })),
  })
  .partial();

/** `id` for a page of this build, `href` for any address (a local one too), neither when the target is unknown. */
export const linkSchema = z.object({ label: z.string(), id: idSchema.optional(), href: z.string().optional() });

/** `retired` says that a newer edition of the same reference no longer has this page. */
export const noticeSchema = z.object({
  kind: z.enum(['applies-to', 'deprecated', 'retired', 'note']),
  html: proseSchema,
});

const namedPageSchema = z.object({ id: idSchema, name: z.string(), retired: z.boolean().optional() });

/** A function that registers a callback, with the structure that carries the callback to it if there is one. */
export const registrarSchema = namedPageSchema.extend({ through: namedPageSchema.optional() });

/** A section with no field of its own: IOCTL buffers, inheritance, or one that winref does not know. */
export const sectionSchema = z.object({ title: z.string(), html: proseSchema });

export const recordSourceSchema = z.object({
  /** The `name` of one of the report's sources. */
  source: z.string(),
  /** Relative to that source, with forward slashes. */
  file: z.string(),
  /** The date that ranked the source, as YYYY-MM-DD. */
  edition: z.string().optional(),
  /** The page's own date. */
  date: z.string().optional(),
  /** The fields that this copy gave, such as `remarks` or `parameters.Device`; empty if it added nothing. */
  parts: z.array(z.string()),
});

/** Present when the signature is borrowed from an older copy and no longer matches the described names. */
export const staleSyntaxSchema = z.object({
  source: z.string(),
  edition: z.string().optional(),
  /** Described today, but not in the signature. */
  missing: z.array(z.string()),
  /** In the signature, but not described today. */
  extra: z.array(z.string()),
  /** The names that both have stand in another order. */
  reordered: z.boolean().optional(),
});

export const recordSchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  id: idSchema,
  /** `WdfDeviceCreate`, `EVT_WDF_DEVICE_D0_ENTRY`, `IPnpCallback::OnD0Entry`. */
  name: z.string(),
  kind: apiKindSchema,
  /** Lower case, with its extension: `wdfdevice.h`. Empty when no header is known to declare it. */
  header: z.string(),
  /** Other names of this API: a callback's role name, a tag, a pointer typedef. */
  aliases: z.array(z.string()),
  frameworks: z.array(z.enum(['KMDF', 'UMDF 2', 'UMDF 1'])),
  /** Plain text for lists and search results; the page itself shows `description`. */
  summary: z.string(),
  notices: z.array(noticeSchema),
  description: proseSchema,
  /** Plain text, in C unless `language` names another. */
  syntax: z.string().optional(),
  language: z.string().optional(),
  staleSyntax: staleSyntaxSchema.optional(),
  /** Present when `syntax` comes from a header. */
  declaration: declarationSchema.optional(),
  /** No page describes it, so its text, if it has any, is from the header's comments. */
  declaredOnly: z.boolean().optional(),
  differences: differencesSchema.optional(),
  /** The number of an IOCTL, message, OID, IRP code or bug check, as a decimal or `0x` literal. */
  value: z.string().optional(),
  ioctl: ioctlSchema.optional(),
  /** Bytes on x64. */
  size: z.number().int().optional(),
  /** It ends in an array that may be longer than declared. `size` is still what `sizeof` gives. */
  variableSize: z.boolean().optional(),
  /** The page says that its members are not for use. */
  opaque: z.boolean().optional(),
  declaredIrql: declaredIrqlSchema.optional(),
  /** The twin that `syntax` declares in place of this API, such as `ZwClose` on the page of `NtClose`. */
  syntaxTwin: z.string().optional(),
  /** Identifiers in the signature and in parameter and member types that have a page, with its id. */
  typeLinks: z.record(z.string(), idSchema),
  parameters: z.array(parameterSchema),
  members: z.array(memberSchema),
  /** The methods of an interface or class that have a page in this build. */
  methods: z.array(namedPageSchema.extend({ summary: z.string() })),
  /** The interface or class of a method, when it has a page. */
  owner: idSchema.optional(),
  returns: proseSchema,
  sections: z.array(sectionSchema),
  remarks: proseSchema,
  examples: proseSchema,
  requirements: requirementsSchema,
  seeAlso: z.array(linkSchema),
  referencedBy: z.array(namedPageSchema),
  /** The ids of `referencedBy` by how each uses this one, the most referred to first. A page may be in several lists. */
  relations: z.partialRecord(z.enum(RELATIONS), z.array(idSchema)).optional(),
  /** For a callback, the functions that take it. */
  registeredBy: z.array(registrarSchema).optional(),
  /** The articles that link to this page, in the order of their titles. */
  referencedByArticles: z.array(z.object({ path: z.string(), title: z.string() })).optional(),
  /** The compliance rules in `requirements` that have a page, each with its address. */
  requirementLinks: z.record(z.string(), z.string()).optional(),
  /** The page on Microsoft Learn, when a source's own links or identity give it. */
  publicUrl: z.string().optional(),
  /** The paths from the site's root that redirect to its page. */
  formerAddresses: z.array(z.string().regex(/^\/(?:api|docs)(?:\/[^./][^/]*)+\/$/)).optional(),
  /** Best copy first. */
  sources: z.array(recordSourceSchema),
});

/** One header's index. `slug` is the first part of its APIs' ids. */
export const headerSchema = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  slug: z.string(),
  name: z.string(),
  /** Empty when no source has an overview page. */
  overview: proseSchema,
  sources: z.array(recordSourceSchema),
});

export type ApiKind = z.infer<typeof apiKindSchema>;
export type Parameter = z.infer<typeof parameterSchema>;
export type Member = z.infer<typeof memberSchema>;
export type Requirements = z.infer<typeof requirementsSchema>;
export type Link = z.infer<typeof linkSchema>;
export type Notice = z.infer<typeof noticeSchema>;
export type Registrar = z.infer<typeof registrarSchema>;
export type Section = z.infer<typeof sectionSchema>;
export type RecordSource = z.infer<typeof recordSourceSchema>;
export type StaleSyntax = z.infer<typeof staleSyntaxSchema>;
export type ApiRecord = z.infer<typeof recordSchema>;
export type HeaderRecord = z.infer<typeof headerSchema>;
