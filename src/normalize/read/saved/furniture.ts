import type { Element } from 'hast';
import { anyOf, wordSet } from '../../markup/patterns.ts';
import { classesOf, findAll, isElement, type Node } from '../../tree.ts';

const FURNITURE_TAGS = wordSet('nav header footer button form dialog script style svg template noscript iframe');
const CONTROLS = 'code-?header|anchor-link|buttons|action-panel|visually-hidden|ms--.*';
const NAVIGATION = 'breadcrumbs?|.*doc-outline|.*additional-resources.*';
const ABOUT_THE_PAGE = 'metadata|page-metadata.*|article-(?:header|metadata).*|.*feedback.*';
const FURNITURE_NAME = new RegExp(`^${anyOf(CONTROLS, NAVIGATION, ABOUT_THE_PAGE)}$`);

/** The text of a tab that is not chosen is hidden too, and stays. */
function isFurniture(node: Element): boolean {
  const { hidden, role, id = '' } = node.properties;
  if (/^h\d$/.test(node.tagName) && hidden === undefined) return false;
  if (FURNITURE_TAGS.has(node.tagName)) return node.tagName !== 'header' || findAll([node], 'h1').length === 0;
  if (role === 'navigation' || (hidden !== undefined && role !== 'tabpanel')) return true;
  return [...classesOf(node), String(id)].some((name) => FURNITURE_NAME.test(name));
}

/** Drops the menus, buttons and prompts of the site around the page. */
export function withoutFurniture(nodes: Node[]): Node[] {
  return nodes
    .filter((node) => !isElement(node) || !isFurniture(node))
    .map((node) => (isElement(node) ? { ...node, children: withoutFurniture(node.children) } : node));
}
