// Apart from the schemas, so that the normalizer's threads start without loading Zod.

export const RECORD_FORMAT_VERSION = 1;

export const API_KINDS = [
  'function',
  'method',
  'callback',
  'macro',
  'struct',
  'union',
  'enum',
  'interface',
  'class',
  'ioctl',
  'property',
  'message',
  'event',
  'irp',
  'oid',
  'tlv',
  'constant',
  'constants',
  'variable',
  'bugcheck',
  'rule',
  'command',
  'directive',
  'section',
  'instruction',
  'element',
  'typedef',
] as const;

/** It has parameters, and may return a value. */
export const isCallable = (kind: string): boolean => ['function', 'method', 'callback', 'macro'].includes(kind);

/** How one API uses another, in the order that a page shows them. */
export const RELATIONS = ['returnedBy', 'passedTo', 'takenBy', 'memberOf', 'mentionedIn'] as const;

export type Relation = (typeof RELATIONS)[number];

export const CONSTANTS_FORMAT_VERSION = 1;

/** An NTSTATUS; a Win32 error or an HRESULT; a bug check code; anything else. */
export const CONSTANT_KINDS = ['status', 'error', 'bugcheck', 'other'] as const;

export const REPORT_FORMAT_VERSION = 1;

/** Every kind of flaw, with what it means. */
export const FLAW_KINDS = {
  'rejected-file': 'The file could not be used and was skipped.',
  'unread-reference': 'The page has the marks of a reference page, but no API could be read from it.',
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
  'foreign-signature': 'The signature declares another API; it was dropped, or labelled as that of a twin.',
  'mangled-signature': 'The signature is no sound C; it was repaired or dropped.',
  'retired-page': 'A newer edition of the same reference no longer has this page.',
  'unmarked-deprecation': 'The text calls the API obsolete, and has no banner that says so.',
  'withdrawn-text': 'Text of an older copy was not used, as the newer one has withdrawn or contradicts it.',
  'generated-name': 'A tag or a name that a tool made up stood in for the name that people write.',
  'stray-markup': 'Markdown marks stood in the text as plain characters.',
  'filler-summary': 'The summary says nothing about the API; the description was used.',
  'wrong-link': 'A link names one API and leads to another.',
  'unreadable-header': 'A C header, or a part of it, could not be read.',
  'withheld-number': 'A size, offset or value depends on something that was not understood, and is left out.',
  'header-mismatch': 'The page and its C header disagree on names, order or values; the page shows both.',
  'irql-mismatch': 'The page and the annotations in its C header state different IRQLs; the page shows both.',
  'ambiguous-declaration': 'Several C headers declare the name in different ways, so none was used.',
  'undocumented-declaration': 'A header of the project declares something that no page describes.',
  'unreadable-example': 'A file of example code could not be read.',
  'missing-example': 'The text announces example code that is not there.',
  'duplicate-id': 'Different APIs would share an address; one was given a suffix.',
  'unresolved-link': 'A link has no known target and is shown as text.',
  'missing-image': 'An image is not among the sources; its description is shown.',
  'broken-include': 'A file to include is missing, outside the source or part of a cycle.',
  'lost-text': 'Prose of the winning source is in neither the record nor a logged removal.',
} as const;

export type FlawKind = keyof typeof FLAW_KINDS;
