// HTML to hast. rehype's parser is this one too, but it offers no way to keep the time linear or to limit the depth.
import type { Properties } from 'hast';
import { defaultTreeAdapter, type DefaultTreeAdapterTypes as Parsed, parse } from 'parse5';
import { MAX_NESTING } from '../limits.ts';
import { Rejection } from '../page.ts';
import { element, type Node, text, textOf } from '../tree.ts';

/** One level of a table is four elements deep. */
export const MAX_DEPTH = MAX_NESTING * 4;

export function nestedTooDeeply(line?: number): Rejection {
  return new Rejection(`The markup is nested deeper than the limit of ${MAX_NESTING} levels.`, line);
}

/**
 * HTML moves what is astray in a table to just before it. parse5 looks for that table from the first of its siblings
 * on, which takes quadratic time; an open table is the last of them.
 */
const linearAdapter: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  insertBefore(parent, node, reference): void {
    parent.childNodes.splice(parent.childNodes.lastIndexOf(reference), 0, node);
    node.parentNode = parent;
  },
  insertTextBefore(parent, value, reference): void {
    const previous = parent.childNodes[parent.childNodes.lastIndexOf(reference) - 1];
    if (previous && defaultTreeAdapter.isTextNode(previous)) previous.value += value;
    else linearAdapter.insertBefore(parent, defaultTreeAdapter.createTextNode(value), reference);
  },
};

/** Attributes stay as written, but for the list of classes. It stops below `MAX_DEPTH`, where a tree is refused. */
function toHast(node: Parsed.ChildNode, depth: number): Node {
  if ('value' in node) return text(node.value);
  if (!('tagName' in node)) return { type: 'comment', value: 'data' in node ? node.data : '' };
  const properties: Properties = {};
  for (const { name, value } of node.attrs) {
    if (name === 'class') properties.className = value.toLowerCase().split(/\s+/);
    else properties[name] = value;
  }
  const children = depth > MAX_DEPTH ? [] : node.childNodes.map((child) => toHast(child, depth + 1));
  return element(node.tagName, children, properties, node.sourceCodeLocation?.startLine);
}

/** A whole web page, each element with its line. */
export function parseDocument(html: string): Node[] {
  let depth = 0;
  const onItemPush = (): void => {
    if (++depth > MAX_DEPTH) throw nestedTooDeeply();
  };
  const treeAdapter = { ...linearAdapter, onItemPush, onItemPop: () => depth-- };
  return parse(html, { treeAdapter, sourceCodeLocationInfo: true }).childNodes.map((node) => toHast(node, 1));
}

/** What stands in a body. It is parsed as a document, because parse5 takes quadratic time to move a fragment's nodes. */
export function parseFragment(html: string): Node[] {
  const root = parse(`<!doctype html><body>${html}`, { treeAdapter: linearAdapter }).childNodes[1] as Parsed.Element;
  return (root.childNodes[1] as Parsed.Element).childNodes.map((node) => toHast(node, 1));
}

const decodedEntities = new Map<string, string>();

/** HTML would read `&params;` as a pilcrow and "ms;". Only a whole name counts: any other comes back as it is. */
export function decodeEntity(entity: string): string {
  let decoded = decodedEntities.get(entity);
  if (decoded === undefined) {
    decoded = textOf(parseFragment(entity));
    if (decoded !== ';' && decoded.endsWith(';')) decoded = entity;
    decodedEntities.set(entity, decoded);
  }
  return decoded;
}

/** Writes the marks as entities, which neither HTML nor Markdown takes for syntax. */
export function encodeMarks(value: string, marks: RegExp): string {
  return value.replace(marks, (mark) => `&#${mark.charCodeAt(0)};`);
}
