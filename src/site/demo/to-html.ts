import type { ElementContent } from 'hast';
import { toHtml as hastToHtml } from 'hast-util-to-html';
import { attributesOf, type Markup } from './markup.ts';

function toHast(node: Markup | string): ElementContent {
  if (typeof node === 'string') return { type: 'text', value: node };
  const properties = Object.fromEntries(attributesOf(node));
  return { type: 'element', tagName: node.tag, properties, children: node.children.map(toHast) };
}

export function toHtml(nodes: Markup[]): string {
  return hastToHtml(nodes.map(toHast));
}
