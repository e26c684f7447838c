// Repairs Markdown that its author got wrong, which would otherwise show its marks.
import { type Log, quote } from '../page.ts';
import { outsideCode } from './set-aside.ts';

/** A page of the reference, or a path on Microsoft Learn. */
const ADDRESS = String.raw`(?:[\w./\\~-]{1,200}\.md|/windows[\w./#-]{1,200})`;
const LABEL = String.raw`[^[\]\n]{1,200}`;
const pattern = (source: string): RegExp => new RegExp(source, 'g');

const LINK_MENDS: [RegExp, string][] = [
  // Escaped brackets.
  [pattern(String.raw`\\\[(${LABEL})\\\](?=\([./])`), '[$1]'],
  [pattern(String.raw`\[(${LABEL})\\\]\\\((${ADDRESS})\\\)`), '[$1]($2)'],
  // A link that was pasted into the address of another.
  [pattern(String.raw`(\b\w{1,3} \[${LABEL}\]\()\1`), '$1'],
  [pattern(String.raw`(\[${LABEL}\]\()\1`), '$1'],
  [/<a href="(?=\[)/g, ''],
  // A missing bracket.
  [pattern(String.raw`(?<=\s)(?<!\[[^\]\n]{0,200})(\*\*[\w:]{1,100}\*\*)\](?=\([./])`), '[$1]'],
  [pattern(String.raw`(?<![^\s])((\*\*)?[A-Z]\w{3,100}\2)(?=\(${ADDRESS}\))`), '[$1]'],
  [pattern(String.raw`(\[${LABEL}\])\*?\(?(${ADDRESS})\)`), '$1($2)'],
  [pattern(String.raw`(\[${LABEL}\]\(${ADDRESS})(?:"|(?=\s+[^\s")]|\s*$))`), '$1)'],
  [pattern(String.raw`\[(\[${LABEL}\]\(${ADDRESS}\))\]\(\)`), '$1'],
  [pattern(String.raw`(\[\*\*\w{1,100}\*\*)/(?=\(${ADDRESS}\))`), '$1]'],
  // A label whose address was never added.
  [/(?<=\b(?:an?|A|the) )\[(\*\*[A-Z]\w{1,100}\*\*)\](?= [a-z])/g, '$1'],
  // Bold around the label's brackets.
  [pattern(String.raw`\*\*\[(${LABEL})\]\*\*(?=\([./])`), '[**$1**]'],
  // Bold that only one end of a label has.
  [/\[\*\*([^[\]*\n]{1,200})\](?=\()(?![^)]{0,600}\)\*\*)/g, '[**$1**]'],
  [/(?<!\*\*)\[([^[\]*\n]{0,200}\w)\*\*\](?=\()/g, '[$1]'],
];

const BOLD_MENDS: [RegExp, string][] = [
  // A space inside the marks.
  [/(^|\[)\*\*(?: (\w[\w ]{0,80}\w) ?|(\w[\w ]{0,80}\w) )\*\*(?=\]|$)/g, '$1**$2$3**'],
  [/(?<=^|\s)\*\*([A-Z]\w{0,80}) \*\*(?=[a-z]+ )/g, '**$1** '],
  [/(?<=[A-Z]_)\*\*(X{3}) \*\*(?=[a-z]+ )/g, '$1 '],
  [/^(\w+)\*\* (\w{1,80})\*\*/g, '$1 **$2**'],
  [/(?<=^|[\s|])\*\*([A-Z][\w ]{0,40}:) \*\*(?=[ A-Z])/g, '**$1** '],
  // Marks beside punctuation count only when a space stands on their other side.
  [/(?<![*\\])\*(\w{1,80})\*{3}(-(?:\\?>|&gt;)|\.)(\w[\w.]{0,80})\*\*(?!\*)/g, '*$1*$2**$3**'],
  [/(?<![*\\])\*\*(\w{0,80}[^\W_])(\\?_)\*{3}(\w{1,20})\*(?!\*)/g, '**$1**$2*$3*'],
  [/(?<![*\\])\*\*(\w{0,80}[^\W_])(\\?_)\*(\w{1,20})\*{3}(?!\*)/g, '**$1**$2*$3*'],
  // Italics that a converter nested.
  [/(?<![*\\])\*(\w{1,80})\*Xxx\*\*(?!\*)/g, '*$1Xxx*'],
  // Bold twice over.
  [/(?<=\s)\*{4}(\w{1,80})\*{4}(?=\s)/g, '**$1**'],
  // Two runs of bold with nothing between them, and an empty run.
  [/(?<=[A-Z])\*{4}(?=[A-Z][a-z])/g, '** **'],
  [/(?<=\w)\*{4}(?=\w)|(?<=Xxx)\*{4}(?!\*)/g, ''],
  [/(?<=\*\*\w{1,100}\*\*)\*\*(?= [a-z])/g, ''],
];

const OTHER_MENDS: [RegExp, string][] = [
  // Markdown has six levels of heading, and converters went on counting.
  [/^#{7,}\s*(?:- )?(?:\.\.\.)?\s*$/g, ''],
  [/^#{7,} +(?:- )?(.+)/g, '**$1**'],
  [/^<(?=\|.+\|\s*$)/g, ''],
];

const MENDS = [...LINK_MENDS, ...BOLD_MENDS, ...OTHER_MENDS];
const SUSPECT = /\*\*|\]|\.md\)|^#{7}|^<\|/;

function mendLine(line: string, number: number, log: Log): string {
  if (!SUSPECT.test(line)) return line;
  const mended = outsideCode(line, (prose) =>
    MENDS.reduce((text, [fault, repair]) => text.replace(fault, repair), prose),
  );
  if (mended === line) return line;
  log.removed(line);
  log.repaired('stray-markup', number, `Broken Markdown was repaired in ${quote(line.trim())}.`);
  return mended;
}

/** Keeps the number of lines. `firstLine` is the file's line of the text's first. */
export function mendMarkdown(text: string, firstLine: number, log: Log): string {
  const lines = text.split('\n');
  const closesOnNextLine = (index: number): boolean => /^\s*\)/.test(lines[index + 1] ?? '');
  return lines
    .map((line, index) => (closesOnNextLine(index) ? line : mendLine(line, firstLine + index, log)))
    .join('\n');
}
