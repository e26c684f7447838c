// Turns a comment of any dialect into prose.
import type { Comment, Declaration } from '../../../declarations/facts.ts';
import { parseMarkup } from '../../markup/index.ts';
import type { Entry, Log } from '../../page.ts';
import { codeTracker } from '../../read/outline.ts';
import { type Block, element, text } from '../../tree.ts';
import { hasCommands, readDoxygen, subjectOf, withoutInlineCommands } from './doxygen.ts';
import type { Part } from './parts.ts';
import { plainBlocks } from './plain.ts';
import { describes } from './relevance.ts';
import { readRoutineBlock } from './routine.ts';

export type Prose = Record<Exclude<Part['role'], 'parameter'>, Block[]> & { entries: Entry[] };

/** Nothing unless the text is only names, which a lower-case word after the first is not. */
function listedNames(written: string): string[] | undefined {
  const words = written.replace(/[\\@]ref\s|\(\)|\.\s*$/g, ' ').match(/[^\s,]+/g) ?? [];
  const isName = (word: string, index: number): boolean =>
    /^[\w:.]+$/.test(word) && (index === 0 || /[A-Z_]/.test(word));
  return words.every(isName) ? words : undefined;
}

function markupBlocks({ role, lines }: Part, line: number, log: Log): Block[] {
  const names = role === 'seeAlso' ? listedNames(lines.join(' ')) : undefined;
  if (names) return names.map((name) => element('p', [text(name)]));
  const isCode = codeTracker();
  const markdown = lines.map((each) => (isCode(each) ? each : withoutInlineCommands(each)));
  return parseMarkup(markdown, line, log);
}

function partsOf({ text: written, isMarkup }: Comment): { parts: Part[]; isPlain: boolean } {
  const routine = hasCommands(written) ? undefined : readRoutineBlock(written);
  if (routine) return { parts: routine, isPlain: true };
  if (isMarkup || hasCommands(written)) return { parts: readDoxygen(written), isPlain: false };
  return { parts: [{ role: 'description', lines: written.split('\n') }], isPlain: true };
}

export function proseOf(comment: Comment | undefined, line: number, log: Log): Prose {
  const prose: Prose = {
    description: [],
    returns: [],
    remarks: [],
    examples: [],
    seeAlso: [],
    deprecated: [],
    entries: [],
  };
  const { parts = [], isPlain } = comment ? partsOf(comment) : {};
  for (const part of parts) {
    const blocks = isPlain ? plainBlocks(part.lines) : markupBlocks(part, line, log);
    if (part.role === 'parameter')
      prose.entries.push({ name: part.name ?? '', direction: part.direction, line, blocks });
    else prose[part.role].push(...blocks);
    if (part.role === 'deprecated' && blocks.length === 0) prose.deprecated.push(element('p', [text('Deprecated.')]));
  }
  return prose;
}

/** The comment above a declaration may be a heading, a note on the code, or meant for a neighbour. */
export function isAbout(comment: Comment, declaration: Declaration): boolean {
  const { name, aliases = [], parameters, members } = declaration;
  const subject = subjectOf(comment.text);
  if (subject) return [name, ...aliases].includes(subject);
  const { parts, isPlain } = partsOf(comment);
  if (!isPlain) return true;
  const listed = new Set(parts.flatMap((part) => part.name ?? []));
  if (listed.size > 0) return (parameters ?? members ?? []).some((entry) => listed.has(entry.name));
  if (parts.some(({ role }) => role === 'returns')) return parameters !== undefined;
  return parts.length > 1 || describes(comment.text, declaration);
}

/** All of a comment as the text of one member, which has no sections of its own. */
export function entryBlocks(comment: Comment | undefined, line: number, log: Log): Block[] {
  const { description, deprecated, entries, returns, remarks, examples, seeAlso } = proseOf(comment, line, log);
  const labelled = (label: Block, [first, ...rest]: Block[]): Block[] =>
    first?.tagName === 'p'
      ? [element('p', [label, text(' '), ...first.children]), ...rest]
      : [element('p', [label]), ...(first ? [first] : []), ...rest];
  const titled = (title: string, blocks: Block[]): Block[] =>
    blocks.length > 0 ? labelled(element('strong', [text(`${title}:`)]), blocks) : [];
  const items = entries.map(({ name, blocks }) => element('li', labelled(element('code', [text(name)]), blocks)));
  return [
    ...titled('Deprecated', deprecated),
    ...description,
    ...titled('Parameters', items.length > 0 ? [element('ul', items)] : []),
    ...titled('Returns', returns),
    ...remarks,
    ...examples,
    ...titled('See also', seeAlso),
  ];
}
