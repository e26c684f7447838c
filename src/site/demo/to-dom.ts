import type { Markup } from './markup.ts';

export function toDom<T extends HTMLElement = HTMLElement>(node: Markup): T {
  const element = document.createElement(node.tagName);
  for (const [name, value] of Object.entries(node.properties)) element.setAttribute(name, value);
  for (const child of node.children) element.append(child.type === 'text' ? child.value : toDom(child));
  return element as T;
}

/** For an element that the demo's own markup always holds. */
export function find<T extends HTMLElement = HTMLElement>(root: ParentNode, selector: string): T {
  return root.querySelector(selector) as T;
}
