// What one page shows of the way from a callback to the function that registers it.
import type { Entry, Page } from '../page.ts';
import { type Block, findAll, isElement, type Node, plainText, textOf } from '../tree.ts';
import { idsNamedExactly, usableFrom } from './catalog.ts';
import { idOfLabel, type LinkContext, resolveLink } from './resolve.ts';

export interface Carriage {
  /** The pages of the types that its parameters or members take in. */
  takes: string[];
  /** For a callback, the pages that a sentence on registering it names. */
  stated: string[];
}

/** How an entry's text leads up to its type: `A pointer to the driver's`, `The address of a caller-allocated`. */
const TYPE_LEAD_IN =
  /^(?!.*\b(?:see|by|from|when|if|that|which|passed|in|with|for|returned|call\w*s|context)\b)(?:[^.]*\b(?:pointer|points|address|entry point)\b[^.]{0,60}|(?:An?|The)(?: [\w'-]+){0,2} ?|)$/i;
const REGISTERING =
  /\b(?:to register (?:an?|this|its|the|your)|registers? (?:an?|this|its|the) .*\b(?:by calling|when it calls|calls))\b/i;

function idOfAnchor(anchor: Block, context: LinkContext): string | undefined {
  const label = plainText(anchor);
  return idOfLabel(label, context) ?? resolveLink(String(anchor.properties.href), label, context)?.id;
}

/** The page of an entry's type: as declared, else as the first link of its text introduces it. */
function typeOf({ type = '', blocks: [opening], direction }: Entry, context: LinkContext): string[] {
  const { lookup, id } = context;
  if (direction === 'out') return [];
  const declared = (type.match(/\b[A-Z_]\w*/g) ?? []).map((word) =>
    usableFrom(lookup, id, idsNamedExactly(lookup, word)),
  );
  const known = declared.find((ids) => ids.length === 1);
  if (known) return known;
  const index = opening?.tagName === 'p' ? opening.children.findIndex((child) => findAll([child], 'a').length > 0) : -1;
  if (!opening || index < 0 || !TYPE_LEAD_IN.test(plainText(opening.children.slice(0, index)).slice(0, 300))) return [];
  const target = idOfAnchor(findAll(opening.children, 'a')[0] as Block, context);
  return target ? [target] : [];
}

/** A paragraph's inline nodes, sentence by sentence. */
function sentencesOf(paragraph: Block): Node[][] {
  const sentences: Node[][] = [[]];
  for (const child of paragraph.children) {
    const parts = isElement(child)
      ? [child]
      : textOf(child)
          .split(/(?<=\.)\s/)
          .map((value): Node => ({ type: 'text', value }));
    sentences.at(-1)?.push(...parts.slice(0, 1));
    for (const part of parts.slice(1)) sentences.push([part]);
  }
  return sentences;
}

export function carriageOf(page: Page, context: LinkContext): Carriage {
  if (page.kind !== 'callback') {
    const entries = page.kind === 'enum' ? [] : [...page.parameters, ...page.members];
    return { takes: [...new Set(entries.flatMap((entry) => typeOf(entry, context)))], stated: [] };
  }
  const isAboutIt = (words: string): boolean =>
    words.startsWith('To register') ||
    ['this callback', page.name, ...page.aliases].some((name) => words.includes(name));
  const sentences = [...page.description, ...page.remarks]
    .filter((block) => block.tagName === 'p' && /register/i.test(textOf(block)))
    .flatMap(sentencesOf)
    .filter((nodes) => REGISTERING.test(plainText(nodes)) && isAboutIt(plainText(nodes)));
  return { takes: [], stated: findAll(sentences.flat(), 'a').flatMap((anchor) => idOfAnchor(anchor, context) ?? []) };
}
