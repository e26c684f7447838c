// Where example code uses an API.
import { z } from 'zod';

export const usePlaceSchema = z.object({
  /** The `name` of one of the report's sources. */
  source: z.string(),
  /** Relative to that source, with forward slashes. */
  file: z.string(),
  /** Counted from 1. It has the API's name or, for a callback that another file declares, the function's. */
  line: z.number().int(),
  /** The function that makes the call, or that implements the callback. */
  function: z.string(),
});

export const useSchema = usePlaceSchema.extend({
  /** That function, as plain text. */
  code: z.string(),
  /** The file's line that `code` starts on. */
  firstLine: z.number().int(),
  /** The function is so long that `code` has only the part round the use. */
  isExcerpt: z.boolean().optional(),
  /** The word to mark in `code`. */
  written: z.string(),
  /** The ids of the other APIs that it names. */
  links: z.record(z.string(), z.string()),
  /** The file's copyright notice. */
  notice: z.string().optional(),
});

export type UsePlace = z.infer<typeof usePlaceSchema>;
export type Use = z.infer<typeof useSchema>;
