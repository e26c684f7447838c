import { tidyInline } from '../../markup/inline.ts';
import { type Block, element, findAll, isElement, type Node, plainText, text } from '../../tree.ts';

/** Words that may name an entry, with the text that follows them in the same paragraph, item or row. */
export interface Term {
  written: string;
  /** The whole paragraph that the term was cut from. */
  source: string;
  /** What holds the term and how it is marked up, such as `dt em`. The entries of one list are written alike. */
  style: string;
  /** The markup says that this is a term, as a `<dt>` or a table's first column does. */
  isSure: boolean;
  /** It has its line to itself, or a colon or dash sets it off. */
  isSetOff: boolean;
  body: Block[];
  line: number;
}

const MAX_TERM_LENGTH = 160;
/** What may stand between a marked-up name and its text: a direction, then a colon or a dash. */
const AFTER_NAME = /^\s*(\[[\w, /]{1,40}\])?\s*(:|[-–—](?=\s))?\s*/;

/** `Name - text` or `Name: text` with no markup, which counts only for a name that is declared. */
const PLAIN_NAME = /^(\w{1,80})(?::| [-–—]) /;

/** A name can also open a sentence that defines it, which then stays whole. */
const DEFINING_VERB = /^ (?:is an?|specifies|points to) /;
export const SENTENCE_STYLE = 'sentence';

function markupOf(nodes: Node[]): string {
  const first = nodes.find((node) => isElement(node));
  if (!first) return 'plain';
  return first.tagName === 'a' ? markupOf(first.children) : first.tagName;
}

function paragraphs(nodes: Node[], line: number): Block[] {
  const children = tidyInline(nodes);
  return children.length > 0 ? [element('p', children, {}, line)] : [];
}

/** Plain words between the marked-up ones show that a line is a sentence. */
function isSentence(nodes: Node[]): boolean {
  const unmarked = nodes.map((node) => (node.type === 'text' ? node.value : '|')).join('');
  return /[a-z]{2} [a-z]{2}|[a-z]\.$/.test(unmarked.replace(/\[[^\]]*\]|\([^)]*\)/g, ''));
}

/** An entry's name is plain text, so a link on it moves to the end of its text. */
function linksIn(nodes: Node[], line: number): Block[] {
  const links = findAll(nodes, 'a').filter(({ properties }) => !String(properties.href).startsWith('#'));
  return links.flatMap((link) => paragraphs([link], line));
}

/** The ways in which blocks can start with a term: their first line, or a name that runs into its text. */
export function termsOf(blocks: Block[], holder: string, fallbackLine: number): Term[] {
  const [first, ...others] = blocks;
  if (!first || !/^(?:p|h\d)$/.test(first.tagName)) return [];
  const { children } = first;
  const line = first.hints?.line ?? fallbackLine;
  const isSure = holder === 'dt' || holder === 'td';
  const terms: Term[] = [];
  const add = (lead: Node[], rest: Node[], isSetOff: boolean): void => {
    const written = plainText(lead).replace(/\s?:$/, '');
    if (!written || written.length > MAX_TERM_LENGTH) return;
    const body = [...paragraphs(rest, line), ...others, ...linksIn(lead, line)];
    terms.push({
      written,
      source: plainText(first),
      style: `${holder} ${markupOf(lead)}`,
      isSure,
      isSetOff,
      body,
      line,
    });
  };

  const lineBreak = children.findIndex((child) => isElement(child, 'br'));
  const firstLine = lineBreak < 0 ? children : children.slice(0, lineBreak);
  if (!isSentence(firstLine)) add(firstLine, children.slice(firstLine.length), true);

  const [name, after] = children;
  if (isElement(name) && after?.type === 'text') {
    const [between = '', direction = '', separator] = AFTER_NAME.exec(after.value) ?? [];
    const rest = [text(after.value.slice(between.length)), ...children.slice(2)];
    const isSetOff = Boolean(direction || separator) || plainText(name).endsWith(':');
    const startsSentence = /^[A-Z][a-z ]/.test(plainText(rest.slice(0, 1)));
    if (isSetOff || startsSentence) add([name, text(` ${direction}`)], rest, isSetOff);
    else if (DEFINING_VERB.test(after.value)) {
      const written = plainText(name);
      terms.push({ written, source: '', style: SENTENCE_STYLE, isSure: false, isSetOff: false, body: blocks, line });
    }
  }
  const [lead, plainName] = (name?.type === 'text' && holder === 'li' && PLAIN_NAME.exec(name.value)) || [];
  if (lead && plainName && name?.type === 'text')
    add([text(plainName)], [text(name.value.slice(lead.length)), ...children.slice(1)], false);
  return terms;
}
