import { codeSpan, escapeText, link } from './escape.ts';
import { type Context, type Element, isElement, type Node, textOf } from './tree.ts';

/** Markdown has no spelling for these, and flattening them would turn 2<sup>32</sup> into 232. */
const KEPT_AS_HTML = new Set(['sup', 'sub', 'kbd', 'del', 's', 'ins', 'mark']);
const EMPHASIS: Record<string, string> = { b: '**', strong: '**', i: '*', em: '*', var: '*' };
const WORD = /[\p{L}\p{N}]/u;

/** A line break in the result stands for a `<br>`. */
export function inline(nodes: Node[], context: Context): string {
  const parts: string[] = [];
  nodes.forEach((node, index): void => {
    const before = parts.at(-1) ?? '';
    const markdown = isElement(node)
      ? element(node, before.slice(-1), nodes[index + 1], context)
      : escapeText(collapse(node));
    // "!" before a link would make it an image.
    if (markdown.startsWith('[') && before.endsWith('!')) parts[parts.length - 1] = `${before.slice(0, -1)}\\!`;
    if (markdown) parts.push(markdown);
  });
  return parts.join('');
}

function element(node: Element, before: string, next: Node | undefined, context: Context): string {
  const { tag, attributes, children } = node;
  if (tag === 'br') return '\n';
  if (tag === 'img')
    return `!${link(escapeText(collapse(attributes.alt ?? '')), context.resolveHref(attributes.src ?? ''))}`;
  // Two code spans that touch would read as one, and a span can hold neither a link nor, in a table, `\|`.
  const plainCode =
    tag === 'code' && before !== '`' && !children.some((child) => isElement(child) || child.includes('\\|'));
  if (plainCode) return around(collapse(textOf(node)), codeSpan);

  return around(inline(children, context), (content): string => {
    if (tag === 'a' && attributes.href) return link(content, context.resolveHref(attributes.href));
    const marker = EMPHASIS[tag];
    if (marker && canEmphasize(content, before, next)) return marker + content + marker;
    return marker || tag === 'code' || KEPT_AS_HTML.has(tag) ? `<${tag}>${content}</${tag}>` : content;
  });
}

/** Stars count as emphasis only in some surroundings; elsewhere the tag is kept. */
function canEmphasize(content: string, before: string, next: Node | undefined): boolean {
  if (before === '*' || content.includes('*')) return false;
  // What follows an element with no text is unknown here, so assume a letter.
  const after = next === undefined ? '' : textOf(next).charAt(0) || 'a';
  const fits = (inside: string, outside: string): boolean =>
    WORD.test(inside) || (/^[\s!-~]?$/.test(outside) && !WORD.test(outside));
  return fits(content.charAt(0), before) && fits(content.slice(-1), after);
}

/** Markup must hug its text, so spaces at the edges move outside it. */
function around(text: string, wrap: (content: string) => string): string {
  const content = text.trim();
  if (!content) return text;
  const start = text.indexOf(content);
  return text.slice(0, start) + wrap(content) + text.slice(start + content.length);
}

function collapse(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ');
}
