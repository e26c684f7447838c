// A file's headings, and the names that they give.
import type { ApiKind } from '../../../model/record.ts';
import { isCodeWord } from '../../link/catalog.ts';
import { type CodeDeclaration, declarationsIn } from '../../signature/declarations.ts';
import { codeTracker } from '../outline.ts';
import { kindNamed, plainHeading } from '../titled/title.ts';

export interface Heading {
  /** Of its line. */
  index: number;
  /** Lower for a heading that encloses others. Each `<details>` around it adds more than any level does. */
  rank: number;
  title: string;
}

/** What a heading says, if it is nothing but the names of APIs. */
export interface HeadingNames {
  /** One that ends in `*` stands for all that start so. */
  names: string[];
  kind?: ApiKind;
  /** The words after the names: `Name - Does a thing.` */
  summary: string;
  /** Present when the heading is a whole declaration. */
  prototype?: CodeDeclaration;
}

export const HEADING = /^ {0,3}(#{1,6})[ \t]+(\S.*)$/;
export const DETAILS_RANK = 10;
const SUMMARY = /<summary\b[^<>]*>(.*?)<\/summary>/is;
/** A line is read once for each section around it. */
const MAX_FOLD_DEPTH = 8;
const MAX_SUMMARY_LINES = 5;
const MAX_HEADING_LENGTH = 400;
const SECTION_NUMBER = /^\d+(?:\.\d+)*\.? /;
const NAME = /^[A-Za-z_]\w*(?:::\w+)*\*?$/;

/** How many lines the `<summary>` that starts here takes, and what it holds. */
export function summaryAt(lines: string[], index: number): { length: number; content: string } | undefined {
  if (!/<summary\b/i.test(lines[index] ?? '')) return undefined;
  const near = lines.slice(index, index + MAX_SUMMARY_LINES).map((line) => line.slice(0, 2 * MAX_HEADING_LENGTH));
  const length = near.findIndex((line) => /<\/summary>/i.test(line)) + 1;
  const content = SUMMARY.exec(near.slice(0, length).join(' '))?.[1];
  return content === undefined ? undefined : { length, content };
}

const titleOf = (written: string): string =>
  plainHeading(written.slice(0, 2 * MAX_HEADING_LENGTH).replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')).replace(/ #+$/, '');

/** The summary of a `<details>` is a heading too, and its end is one without a title. */
export function headingsOf(lines: string[], start: number): Heading[] {
  const isCode = codeTracker();
  const headings: Heading[] = [];
  let depth = 0;
  for (let index = start; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (isCode(line)) continue;
    const [, marks, written = ''] = HEADING.exec(line) ?? [];
    const summary = depth < MAX_FOLD_DEPTH ? summaryAt(lines, index) : undefined;
    if (marks) headings.push({ index, rank: depth * DETAILS_RANK + marks.length, title: titleOf(written) });
    else if (summary) headings.push({ index, rank: ++depth * DETAILS_RANK, title: titleOf(summary.content) });
    else if (depth > 0 && /^\s*(?:<\/\w+>\s*)?<\/details>/i.test(line))
      headings.push({ index, rank: depth-- * DETAILS_RANK, title: '' });
  }
  return headings;
}

/** `5.4 Open`, `Open()`, `struct POT`, `Open and Close functions`, `int Open(int Pot)` or `Open - Opens a pot.` */
export function namesInHeading(title: string): HeadingNames {
  const [lead = ''] = title.replace(SECTION_NUMBER, '').split(/ [-–—] |: /);
  const summary = title.slice(title.indexOf(lead) + lead.length).replace(/^ [-–—] |^: /, '');
  if (lead.length > MAX_HEADING_LENGTH) return { names: [], summary };
  const bare = lead.replace(/\([^()]*\)/g, '');
  const words = bare.match(/[^\s,/]+/g) ?? [];
  const isKindWord = (word: string): boolean => /^(?:the|and|type|pointer|signature)$/i.test(word) || !!kindOf(word);
  const names = words.length === 1 ? words : words.filter((word) => !isKindWord(word));
  const isList = names.length === 1 || /[,/]| and /.test(bare);
  if (!isList || !names.every((name) => NAME.test(name))) {
    const prototype = prototypeIn(lead);
    return prototype ? { names: [prototype.name], summary, prototype } : { names: [], summary };
  }
  const kindWords = words.filter((word) => !names.includes(word));
  const kind = [kindWords.slice(0, 2).join(' '), ...kindWords].map(kindOf).find(Boolean);
  return { names, kind, summary };
}

/** "Calling OpenPot()" and "USB filter (optional)" only have the form of one. */
function prototypeIn(words: string): CodeDeclaration | undefined {
  const isProse = /^[A-Z][a-z]+ | \([^(,*]*\)$/.test(words);
  const [declared] = isProse ? [] : declarationsIn(words);
  return declared && isCodeWord(declared.name) ? declared : undefined;
}

function kindOf(word: string): ApiKind | undefined {
  return kindNamed(word) ?? kindNamed(word.replace(/s$/, ''));
}
