// A record's HTML as a Markdown tree. The handlers here stand in where the library's own would lose something.
import type { Element, ElementContent, Root as HtmlRoot, Parents } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { type Handle, type State, toMdast } from 'hast-util-to-mdast';
import { toString as textOf } from 'hast-util-to-string';
import type { BlockContent, PhrasingContent, Root } from 'mdast';
import { parse } from 'parse5';
import { alert, code, flow, heading, link, paragraph, rawHtml, singleSpaced } from './nodes.ts';
import { blocksIn, table } from './table.ts';

export type ResolveHref = (href: string) => string;

const STRONG_TAGS = new Set(['b', 'strong']);
const EMPHASIS_TAGS = [...STRONG_TAGS, 'i', 'em', 'var'];
const STARTS_WITH_WORD = /^[\p{L}\p{N}]/u;
const ENDS_WITH_WORD = /[\p{L}\p{N}]$/u;
/** More than a third of all prose is one paragraph without markup, and needs no parser. */
const PLAIN_PARAGRAPH = /^<p>([^<&]*)<\/p>$/;

const isEmphasisOrBreak = (node: ElementContent): boolean =>
  node.type === 'element' && (node.tagName === 'br' || EMPHASIS_TAGS.includes(node.tagName));
const phrasesIn = (state: State, node: Element): PhrasingContent[] => state.all(node) as PhrasingContent[];
const hasElements = (node: Element): boolean => node.children.some(({ type }) => type === 'element');
const forTags = (tags: string[], handle: Handle): Record<string, Handle> =>
  Object.fromEntries(tags.map((tag) => [tag, handle]));

/** Markdown has no spelling for some tags, and flattening them would turn 2<sup>32</sup> into 232. */
function betweenTags({ tagName }: Element, children: PhrasingContent[]): PhrasingContent[] {
  // The name tells the library that the tag belongs within a paragraph.
  const data = { hName: tagName };
  const [open, close] = [rawHtml(`<${tagName}>`), rawHtml(`</${tagName}>`)];
  return [{ ...open, data }, ...children, { ...close, data }];
}

/** A code span can hold neither a link nor, in a table, `\|`. */
function codeSpan(state: State, node: Element): ReturnType<Handle> {
  if (node.children.length === 0) return undefined;
  const text = textOf(node);
  return hasElements(node) || text.includes('\\|') ? betweenTags(node, phrasesIn(state, node)) : code(text);
}

/**
 * Stars count as emphasis only in some surroundings. Elsewhere the tag is kept, since the library would write the
 * letters around it as entities, and nobody could search for `Zw<em>Xxx</em>`.
 */
function emphasis(state: State, node: Element, parent: Parents | undefined): ReturnType<Handle> {
  const children = phrasesIn(state, node);
  if (children.length === 0) return undefined;
  const text = textOf(node);
  const neighbour = (step: number): string => {
    const sibling = parent?.children[parent.children.indexOf(node) + step];
    return sibling ? textOf(sibling) : '';
  };
  const isOnlyWords = !hasElements(node) && STARTS_WITH_WORD.test(text) && ENDS_WITH_WORD.test(text);
  if (!isOnlyWords) {
    const touchesWord = ENDS_WITH_WORD.test(neighbour(-1)) || STARTS_WITH_WORD.test(neighbour(1));
    if (touchesWord || text !== text.trim() || node.children.some(isEmphasisOrBreak))
      return betweenTags(node, children);
  }
  return { type: STRONG_TAGS.has(node.tagName) ? 'strong' : 'emphasis', children };
}

function term(state: State, node: Element): ReturnType<Handle> {
  return hasElements(node) ? blocksIn(state, node) : paragraph({ type: 'strong', children: phrasesIn(state, node) });
}

/** Blank lines part the items of a list only if one of them has several blocks. */
function listItem(state: State, node: Element): ReturnType<Handle> {
  const children = blocksIn(state, node);
  return { type: 'listItem', spread: children.length > 1, children };
}

const HANDLERS: Record<string, Handle> = {
  ...forTags(['sup', 'sub', 'kbd', 'del', 's', 'ins', 'mark'], (state, node) =>
    betweenTags(node, phrasesIn(state, node)),
  ),
  ...forTags(['dl', 'dd'], blocksIn),
  ...forTags(EMPHASIS_TAGS, emphasis),
  aside: (state, node) => alert(String(node.properties.className ?? 'note'), blocksIn(state, node)),
  code: codeSpan,
  dt: term,
  li: listItem,
  table,
};

/** Gives the function that converts one piece of prose. `headingShift` is added to each heading's level. */
export function proseReader(resolveHref: ResolveHref, headingShift = 0): (html: string) => BlockContent[] {
  const anchor: Handle = (state, node) => {
    const { href } = node.properties;
    return href ? link(phrasesIn(state, node), resolveHref(String(href))) : phrasesIn(state, node);
  };
  const image: Handle = (_, { properties: { src = '', alt = '' } }) => ({
    type: 'image',
    url: resolveHref(String(src)),
    alt: singleSpaced(String(alt)),
  });
  const shifted: Handle = (state, node) => heading(Number(node.tagName[1]) + headingShift, phrasesIn(state, node));
  const handlers = { ...HANDLERS, ...forTags(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'], shifted), a: anchor, img: image };

  return (html: string): BlockContent[] => {
    if (!html) return [];
    const plainText = PLAIN_PARAGRAPH.exec(html)?.[1];
    if (plainText) return flow(paragraph(singleSpaced(plainText)));
    const root = toMdast(parseProse(html), { handlers, document: true }) as Root;
    return root.children as BlockContent[];
  };
}

/** Without the positions that rehype's parser notes, and as a whole document: a fragment takes quadratic time. */
function parseProse(html: string): HtmlRoot {
  const document = fromParse5(parse(`<!doctype html><body>${html}`)) as HtmlRoot;
  const body = (document.children[1] as Element).children[1] as Element;
  return { type: 'root', children: body.children };
}
