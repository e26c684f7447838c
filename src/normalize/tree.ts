import type { Element, ElementContent, Properties, Text } from 'hast';

/** What one stage tells a later one about an element. None of it reaches a record. */
interface Hints {
  /** Where the element starts in its file. */
  line?: number;
  /** A paragraph that the source marks as a banner, such as "Applies to". */
  notice?: boolean;
  /** A paragraph that was a term with no definition of its own. */
  term?: boolean;
  /** Which of the merged copies a link or image came from; absent for the winning one. */
  copy?: number;
}

declare module 'hast' {
  interface Element {
    hints?: Hints;
  }
}

export type Node = ElementContent;
/** A paragraph, heading, list, table, alert or code block. */
export type Block = Element;

export function text(value: string): Text {
  return { type: 'text', value };
}

export function element(tagName: string, children: Node[], properties: Properties = {}, line?: number): Element {
  const node: Element = { type: 'element', tagName, properties, children };
  if (line !== undefined) node.hints = { line };
  return node;
}

export function codeBlock(code: string, language: string, line?: number): Block {
  return element('pre', [element('code', [text(code)], { className: [`language-${language}`] })], {}, line);
}

export function isElement(node: Node | undefined, tagName?: string): node is Element {
  return node?.type === 'element' && (tagName === undefined || node.tagName === tagName);
}

export function isHeading(node: Element): boolean {
  return /^h[1-6]$/.test(node.tagName);
}

const INLINE_TAGS = new Set(['a', 'strong', 'em', 'code', 'sub', 'sup', 'del', 'img']);

export function isInline(node: Node): boolean {
  return node.type === 'text' || (node.type === 'element' && (INLINE_TAGS.has(node.tagName) || node.tagName === 'br'));
}

/** The text of nodes, with a space wherever a block or line ends. */
export function textOf(nodes: Node | Node[]): string {
  if (Array.isArray(nodes)) return nodes.map(textOf).join('');
  if (nodes.type !== 'element') return nodes.type === 'text' ? nodes.value : '';
  const inner = textOf(nodes.children);
  return INLINE_TAGS.has(nodes.tagName) ? inner : `${inner} `;
}

export function plainText(nodes: Node | Node[]): string {
  return textOf(nodes).replace(/\s+/g, ' ').trim();
}

/** The text of nodes with its own spacing, as code needs it. */
export function verbatimText(nodes: Node | Node[]): string {
  if (Array.isArray(nodes)) return nodes.map(verbatimText).join('');
  if (nodes.type !== 'element') return nodes.type === 'text' ? nodes.value : '';
  return nodes.tagName === 'br' ? '\n' : verbatimText(nodes.children);
}

export function classesOf(node: Element | undefined): string[] {
  return (node?.properties.className ?? []) as string[];
}

/** Visits every element, parents first. */
export function eachElement(nodes: Node[], visit: (node: Element) => void): void {
  for (const node of nodes) {
    if (node.type !== 'element') continue;
    visit(node);
    eachElement(node.children, visit);
  }
}

export function findAll(nodes: Node[], tagName: string): Element[] {
  const found: Element[] = [];
  eachElement(nodes, (node) => {
    if (node.tagName === tagName) found.push(node);
  });
  return found;
}

export function childElements(node: Element): Element[] {
  return node.children.filter((child) => isElement(child));
}

/** `push(...items)` overflows the stack on a very long list. */
export function append<Item>(list: Item[], items: Iterable<Item>): void {
  for (const item of items) list.push(item);
}
