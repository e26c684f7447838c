import { Parser } from 'htmlparser2';

export interface Element {
  tag: string;
  attributes: Record<string, string>;
  children: Node[];
}

export type Node = Element | string;

export interface Context {
  resolveHref: (href: string) => string;
  /** Added to the level of each heading. */
  headingShift: number;
}

/** Record prose is sanitized and well formed, so it needs none of a browser's error recovery. */
export function parseProse(html: string): Node[] {
  const root: Element = { tag: '', attributes: {}, children: [] };
  const open = [root];
  new Parser({
    onopentag(tag: string, attributes: Record<string, string>): void {
      const element = { tag, attributes, children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    onclosetag(): void {
      open.pop();
    },
    ontext(text: string): void {
      const { children } = open.at(-1) ?? root;
      children.push(typeof children.at(-1) === 'string' ? children.pop() + text : text);
    },
  }).end(html);
  return root.children;
}

export function isElement(node: Node): node is Element {
  return typeof node !== 'string';
}

export function textOf(node: Node): string {
  if (!isElement(node)) return node;
  return node.tag === 'br' ? '\n' : node.children.map(textOf).join('');
}
