// Short ways to build a Markdown tree. Parts that are absent or empty are left out.
import type {
  BlockContent,
  Blockquote,
  Heading,
  Html,
  InlineCode,
  Link,
  Paragraph,
  PhrasingContent,
  Table,
} from 'mdast';

type Absent = undefined | false | '';
export type Phrase = string | PhrasingContent | Absent | Phrase[];
export type Blocks = BlockContent | Absent | Blocks[];

/** Strings that touch become one node, since what must be escaped depends on its neighbours. */
function phrasing(phrase: Phrase, nodes: PhrasingContent[] = []): PhrasingContent[] {
  if (!phrase) return nodes;
  const last = nodes.at(-1);
  if (Array.isArray(phrase)) for (const part of phrase) phrasing(part, nodes);
  else if (typeof phrase !== 'string') nodes.push(phrase);
  else if (last?.type === 'text') last.value += phrase;
  else nodes.push({ type: 'text', value: phrase });
  return nodes;
}

export function flow(blocks: Blocks): BlockContent[] {
  if (!blocks) return [];
  return Array.isArray(blocks) ? blocks.flatMap(flow) : [blocks];
}

export function separated(phrases: Phrase[], separator: Phrase): Phrase[] {
  return phrases.filter(Boolean).map((phrase, index) => (index > 0 ? [separator, phrase] : phrase));
}

export const singleSpaced = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const code = (value: string): InlineCode => ({ type: 'inlineCode', value });

export const rawHtml = (value: string): Html => ({ type: 'html', value });

export const link = (label: Phrase, url: string): Link => ({ type: 'link', url, children: phrasing(label) });

export function paragraph(...phrases: Phrase[]): Paragraph | undefined {
  const children = phrasing(phrases);
  return children.length > 0 ? { type: 'paragraph', children } : undefined;
}

export function heading(level: number, title: Phrase): Heading {
  return { type: 'heading', depth: Math.min(level, 6) as Heading['depth'], children: phrasing(title) };
}

export function codeBlock(source: string, lang: string | undefined): BlockContent {
  return { type: 'code', lang, value: source.replace(/\n+$/, '') };
}

export function bullets(items: Phrase[]): Blocks {
  const children = items.map((item) => ({ type: 'listItem' as const, children: flow(paragraph(item)) }));
  return items.length > 0 && { type: 'list', spread: false, children };
}

/** GitHub's kind of quotation. Its marker is raw, as the bracket would be escaped in text. */
export function alert(kind: string, ...blocks: Blocks[]): Blockquote {
  return { type: 'blockquote', children: [rawHtml(`[!${kind.toUpperCase()}]`), ...flow(blocks)] };
}

/** The first row is the head. */
export function pipeTable(rows: Phrase[][]): Table {
  const children = rows.map((cells) => ({
    type: 'tableRow' as const,
    children: cells.map((cell) => ({ type: 'tableCell' as const, children: phrasing(cell) })),
  }));
  return { type: 'table', children };
}
