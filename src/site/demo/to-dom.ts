import { attributesOf, type Markup } from './markup.ts';

export function toDom<T extends HTMLElement = HTMLElement>(node: Markup): T {
  const element = document.createElement(node.tag);
  for (const [name, value] of attributesOf(node)) element.setAttribute(name, value);
  for (const child of node.children) element.append(typeof child === 'string' ? child : toDom(child));
  return element as T;
}

/** For an element that the demo's own markup always holds. */
export function find<T extends HTMLElement = HTMLElement>(root: ParentNode, selector: string): T {
  return root.querySelector(selector) as T;
}
