// What one page shows of the way from a callback to the function that registers it.
import { only } from '../lists.ts';
import type { Entry, Page } from '../page.ts';
import { type Block, findAll, isElement, type Node, plainText, textOf } from '../tree.ts';
import { idOfLabel, idsMeantBy, type LinkContext } from './context.ts';
import { resolveLink } from './resolve.ts';

export interface RegistrationHints {
  /** The pages of the types that its parameters or members take in. */
  takenTypes: string[];
  /** For a callback, the pages that a sentence on registering it names. */
  statedRegistrars: string[];
}

/** How an entry's text leads up to its type: `A pointer to the driver's`, `The address of a caller-allocated`. */
const POINTER_LEAD_IN = /^[^.]*\b(?:pointer|points|address|entry point)\b[^.]{0,60}$/i;
const SHORT_LEAD_IN = /^(?:(?:An?|The)(?: [\w'-]+){0,2} ?)?$/i;
/** After these, a link is to something else than the type. */
const DIGRESSION = /\b(?:see|by|from|when|if|that|which|passed|in|with|for|returned|call\w*s|context)\b/i;
const TO_REGISTER = /\bto register (?:an?|this|its|the|your)\b/i;
const REGISTERS_BY_CALLING = /\bregisters? (?:an?|this|its|the) .*\b(?:by calling|when it calls|calls)\b/i;

function leadsToType(words: string): boolean {
  return !DIGRESSION.test(words) && (POINTER_LEAD_IN.test(words) || SHORT_LEAD_IN.test(words));
}

function idOfAnchor(anchor: Block, context: LinkContext): string | undefined {
  const label = plainText(anchor);
  return idOfLabel(label, context) ?? resolveLink(String(anchor.properties.href), label, context)?.id;
}

/** How a pointer typedef's name differs from its callback's. */
const POINTER_AFFIX = /^P(?:FN_?)?|_HANDLER$/g;

/** The described callback behind a pointer typedef that has no text of its own: by its name, else by the entry's first link. */
function pointedTo({ type = '', blocks }: Entry, declared: string | undefined, context: LinkContext): string[] {
  const { lookup } = context;
  const isCallback = (id: string): boolean => lookup('kind', id) === 'callback';
  if (declared && !(isCallback(declared) && lookup('isDeclaredOnly', declared))) return [];
  const named = /^\w+$/.test(type) ? only(idsMeantBy(type.replace(POINTER_AFFIX, ''), context)) : undefined;
  if (named && named !== declared && isCallback(named)) return [named];
  const [anchor] = declared ? findAll(blocks.slice(0, 1), 'a') : [];
  const linked = anchor && idOfAnchor(anchor, context);
  // The text may also name a callback that only has to do with this one.
  const isIntroduced = /^(?:\w+\. )?(?:The|An?) (?:entry point|pointer|address)\b/.test(plainText(blocks.slice(0, 1)));
  return linked && isIntroduced && isCallback(linked) ? [linked] : [];
}

/** The page of an entry's type: as declared, else as the first link of its text introduces it. */
function typeOf(entry: Entry, context: LinkContext): string[] {
  const { type = '', blocks, direction } = entry;
  const [opening] = blocks;
  if (direction === 'out') return [];
  const declared = (type.match(/\b[A-Z_]\w*/g) ?? []).map((word) => idsMeantBy(word, context));
  const known = declared.find((ids) => ids.length === 1) ?? [];
  const pages = [...known, ...pointedTo(entry, known[0], context)];
  if (pages.length > 0) return pages;
  const index = opening?.tagName === 'p' ? opening.children.findIndex((child) => findAll([child], 'a').length > 0) : -1;
  if (!opening || index < 0 || !leadsToType(plainText(opening.children.slice(0, index)).slice(0, 300))) return [];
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

export function registrationHintsOf(page: Page, context: LinkContext): RegistrationHints {
  if (page.kind !== 'callback') {
    const entries = page.kind === 'enum' ? [] : [...page.parameters, ...page.members];
    return { takenTypes: [...new Set(entries.flatMap((entry) => typeOf(entry, context)))], statedRegistrars: [] };
  }
  const isOnRegisteringIt = (words: string): boolean =>
    (TO_REGISTER.test(words) || REGISTERS_BY_CALLING.test(words)) &&
    (words.startsWith('To register') ||
      ['this callback', page.name, ...page.aliases].some((name) => words.includes(name)));
  const sentences = [...page.description, ...page.remarks]
    .filter((block) => block.tagName === 'p' && /register/i.test(textOf(block)))
    .flatMap(sentencesOf)
    .filter((nodes) => isOnRegisteringIt(plainText(nodes)));
  const statedRegistrars = findAll(sentences.flat(), 'a').flatMap((anchor) => idOfAnchor(anchor, context) ?? []);
  return { takenTypes: [], statedRegistrars };
}
