// What C headers add to a record, and the lists of their constants.
import { z } from 'zod';
import { CONSTANT_KINDS, CONSTANTS_FORMAT_VERSION } from './constants.ts';

/** A decimal or `0x` literal, with no suffix. It is text because 64 bits do not fit a JSON number. */
const literalSchema = z.string();

export const declarationSchema = z.object({
  /** The `name` of one of the report's sources. */
  source: z.string(),
  /** Relative to that source, with forward slashes. */
  file: z.string(),
  /** Counted from 1. */
  line: z.number().int(),
  /** The directives that lead to it, when a default x64 build does not see it: `#ifdef __cplusplus`. */
  condition: z.string().optional(),
});

const twoWaysSchema = z.object({ name: z.string(), described: z.string(), declared: z.string() });

/** Where the page and its header disagree. Either may be the newer one. */
export const differencesSchema = z
  .object({
    /** Described, but not declared. */
    missing: z.array(z.string()),
    /** Declared, but not described. */
    extra: z.array(z.string()),
    /** Matched by position. */
    renamed: z.array(z.object({ described: z.string(), declared: z.string() })),
    /** The parameters that both have stand in another order. */
    reordered: z.boolean(),
    values: z.array(twoWaysSchema),
    /** Such as `in` against `inout, optional`. */
    directions: z.array(twoWaysSchema),
    /** What an interface inherits from. */
    base: twoWaysSchema.omit({ name: true }),
    /** The page's own signature, when it says something else than `syntax`. */
    pageSyntax: z.string(),
  })
  .partial();

const ioctlPartSchema = z.object({ value: z.number().int(), name: z.string().optional() });

/** The four fields of an IOCTL's number, each with its constant's name where that is certain. */
export const ioctlSchema = z.object({
  deviceType: ioctlPartSchema,
  function: ioctlPartSchema,
  method: ioctlPartSchema,
  access: ioctlPartSchema,
});

/** A bit field's place, counted from the lowest bit of the unit that starts at the member's `offset`. */
export const bitsSchema = z.object({ offset: z.number().int(), width: z.number().int() });

/** What the header's annotations say. What the page says stays in `requirements.irql`. */
export const declaredIrqlSchema = z.object({
  /** `text` is such as `<= DISPATCH_LEVEL`, and `when` a C expression. */
  rules: z.array(z.object({ text: z.string(), when: z.string().optional() })),
  /** The page allows other levels. */
  differs: z.boolean().optional(),
  /** The page says all that the rules do. */
  agrees: z.boolean().optional(),
  /** Where they differ, what satisfies both: the levels that both allow a call at, or that either runs a callback at. */
  stricter: z.string().optional(),
});

export const constantSchema = z.object({
  name: z.string(),
  kind: z.enum(CONSTANT_KINDS),
  value: literalSchema,
  /** The C text that defines it, when that is more than the number. */
  definition: z.string().optional(),
  /** What the header says that a status or error code means, as plain text. */
  message: z.string().optional(),
  /** The enumeration that it belongs to. */
  enumeration: z.string().optional(),
  /** The record that describes it: its own, or its enumeration's. */
  id: z.string().optional(),
  line: z.number().int(),
});

/** `constants/<slug>.json`, shown at `constants/<slug>/#NAME`. */
export const constantListSchema = z.object({
  formatVersion: z.literal(CONSTANTS_FORMAT_VERSION),
  slug: z.string(),
  /** Lower case, with its extension: `ntstatus.h`. */
  header: z.string(),
  ...declarationSchema.pick({ source: true, file: true }).shape,
  /** In the header's order, each name once. Only those whose value is certain. */
  constants: z.array(constantSchema),
});

export type Declaration = z.infer<typeof declarationSchema>;
export type Differences = z.infer<typeof differencesSchema>;
export type Ioctl = z.infer<typeof ioctlSchema>;
export type Bits = z.infer<typeof bitsSchema>;
export type DeclaredIrql = z.infer<typeof declaredIrqlSchema>;
export type Constant = z.infer<typeof constantSchema>;
export type ConstantKind = Constant['kind'];
export type ConstantList = z.infer<typeof constantListSchema>;
