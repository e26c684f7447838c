// A tokenizer for a record's prose. The normalizer's serializer wrote it, so every `<` in text is escaped, every
// attribute value is in double quotes and every element is closed: its tags can be found exactly, at a small
// fraction of the cost of building a tree for each page again.

const TAG = /<(\/?)([a-z][a-z0-9]*)((?:[^>"]|"[^"]*")*)>/g;
const ATTRIBUTE = /([^\s=/]+)(?:="([^"]*)")?/g;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const INLINE = new Set(['a', 'b', 'i', 'em', 'strong', 'code', 'kbd', 'var', 'span', 'sub', 'sup', 'u', 's']);

export interface Tag {
  name: string;
  closing: boolean;
  /** As written, with a leading space. */
  attributes: string;
  start: number;
  end: number;
}

export function nextTag(html: string, from: number): Tag | undefined {
  TAG.lastIndex = from;
  const match = TAG.exec(html);
  if (!match) return undefined;
  const [, slash, name = '', attributes = ''] = match;
  return { name, closing: slash === '/', attributes, start: match.index, end: TAG.lastIndex };
}

/** The content of an element that cannot hold another of its name, and where the element ends. */
export function contentOf(html: string, open: Tag): { inner: string; end: number } {
  for (let tag = nextTag(html, open.end); tag; tag = nextTag(html, tag.end)) {
    if (tag.closing && tag.name === open.name) return { inner: html.slice(open.end, tag.start), end: tag.end };
  }
  return { inner: html.slice(open.end), end: html.length };
}

/** Values stay escaped. */
export function parseAttributes(tag: Tag): Map<string, string> {
  return new Map(Array.from(tag.attributes.matchAll(ATTRIBUTE), ([, name = '', value = '']) => [name, value]));
}

export function openTag(name: string, attributes: Map<string, string>): string {
  return `<${name}${Array.from(attributes, ([key, value]) => ` ${key}="${value}"`).join('')}>`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}

/** Escapes a name, and lets a long one wrap between its words. */
export function wrappableName(name: string): string {
  return escapeHtml(name).replace(/(?<=.{12})(?:(?<=[a-z])(?=[A-Z])|(?<=[A-Z0-9]_|::))/g, '<wbr>');
}

export function unescapeHtml(text: string): string {
  return text.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (whole, hex, decimal, name) =>
    name ? (NAMED[name] ?? whole) : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );
}

/** The text of some HTML, with `separator` wherever a block or a line starts or ends. */
export function textOf(html: string, separator = ' '): string {
  return unescapeHtml(html.replace(TAG, (_tag, _slash, name) => (INLINE.has(name) ? '' : separator)));
}

const ITEMS_SHOWN = 5;

/** Joins pieces of HTML with commas. The rest of a long list is folded away, to keep the page in view. */
export function foldedList(items: string[]): string {
  if (items.length <= ITEMS_SHOWN + 2) return items.join(', ');
  const rest = items.slice(ITEMS_SHOWN);
  return `${items.slice(0, ITEMS_SHOWN).join(', ')} <details><summary>and ${rest.length} more</summary> ${rest.join(', ')}</details>`;
}
