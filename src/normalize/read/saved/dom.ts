import type { DefaultTreeAdapterTypes as Html } from 'parse5';

const FURNITURE_TAGS = new Set(
  'nav header footer button form dialog script style svg template noscript iframe'.split(' '),
);
const FURNITURE_NAME =
  /^(?:codeheader|code-header|anchor-link|buttons|visually-hidden|breadcrumbs?|metadata|page-metadata.*|.*feedback.*|.*doc-outline|.*additional-resources.*|article-(?:header|metadata).*|action-panel|ms--.*)$/;

export function isTag(node: Html.ChildNode): node is Html.Element {
  return 'tagName' in node;
}

export function attribute(node: Html.Element, name: string): string | undefined {
  return node.attrs.find((each) => each.name === name)?.value;
}

export function classesOf(node: Html.Element): string[] {
  return attribute(node, 'class')?.toLowerCase().split(/\s+/) ?? [];
}

/** Menus, buttons and prompts of the site around the page. The text of a tab that is not chosen is hidden too. */
export function isFurniture(node: Html.Element): boolean {
  if (/^h\d$/.test(node.tagName) && attribute(node, 'hidden') === undefined) return false;
  if (FURNITURE_TAGS.has(node.tagName)) return node.tagName !== 'header' || findTags(node, 'h1').length === 0;
  const role = attribute(node, 'role');
  if (role === 'navigation' || (attribute(node, 'hidden') !== undefined && role !== 'tabpanel')) return true;
  return [...classesOf(node), attribute(node, 'id') ?? ''].some((name) => FURNITURE_NAME.test(name));
}

export function findTags(root: Html.ParentNode, tagName: string, found: Html.Element[] = []): Html.Element[] {
  for (const node of root.childNodes.filter(isTag)) {
    if (node.tagName === tagName) found.push(node);
    findTags(node, tagName, found);
  }
  return found;
}

export function textIn(node: Html.ChildNode): string {
  if (!isTag(node)) return 'value' in node ? node.value : '';
  if (node.tagName === 'br') return '\n';
  return isFurniture(node) ? '' : node.childNodes.map(textIn).join('');
}
