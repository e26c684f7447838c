/** The largest real page is under 1 MB. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** Of HTML elements, Markdown lists and quotes, and braces in a signature. Real pages stay under 30. */
export const MAX_NESTING = 100;

/** Markdown's inline syntax takes quadratic time on unmatched marks, so a longer run is parsed in pieces. */
export const MAX_MARKDOWN_RUN = 16 * 1024;

/** Stars, underscores and brackets in one paragraph; past this they are read as plain characters. */
export const MAX_INLINE_MARKS = 1000;
