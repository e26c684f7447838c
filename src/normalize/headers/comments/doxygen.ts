// Doxygen's commands, with `\` or `@`, and the tags of XML documentation. Their text is Markdown with HTML.
import { outsideCode } from '../../markup/set-aside.ts';
import type { Part } from './parts.ts';

/** Each command that starts a part, with what is put before its text. */
const COMMANDS: Record<string, [Part['role'], string?]> = {
  brief: ['description'],
  short: ['description'],
  details: ['description'],
  param: ['parameter'],
  return: ['returns'],
  returns: ['returns'],
  result: ['returns'],
  retval: ['returns', '\\c '],
  remark: ['remarks'],
  remarks: ['remarks'],
  note: ['remarks', '**Note:** '],
  warning: ['remarks', '**Warning:** '],
  attention: ['remarks', '**Attention:** '],
  pre: ['remarks', '**Before the call:** '],
  post: ['remarks', '**After the call:** '],
  since: ['remarks', '**Since:** '],
  todo: ['remarks', '**To do:** '],
  bug: ['remarks', '**Known fault:** '],
  par: ['remarks'],
  example: ['examples'],
  see: ['seeAlso'],
  sa: ['seeAlso'],
  deprecated: ['deprecated'],
};
const COMMAND = new RegExp(String.raw`(?<=^|\s)[\\@](${Object.keys(COMMANDS).join('|')})(?=[\s[:]|$):?`);
/** These only say what the comment is about, or where it is filed. */
const STRUCTURAL = /^\s*[\\@](?:struct|union|enum|class|interface|typedef|def|fn|var|ingroup|internal)(?:\s|$)/;
const PARAMETER = /^\s*(?:\[([a-z, ]*)\]\s*)?([\w.]+)(?:\s*\[((?:in|out)[a-z, ]*)\])?\s*(?:[-:]\s)?(.*)$/;
const CODE_MARK = /[\\@](?:end)?(?:code|verbatim)\b(?:\{[^}]{0,20}\})?/g;
const WORD = String.raw`([^\s<]*[^\s<.,;:)]\)?)`;

const XML_TAGS: [RegExp, string][] = [
  [/<param name="(\w+)">/g, '\n@param $1 '],
  [/<(returns|remarks|example)>/g, '\n@$1 '],
  [/<seealso cref="([^"]+)"\s*\/>/g, '\n@see $1'],
  [/<(?:see cref|paramref name)="([^"]+)"\s*\/>|<c>([^<]*)<\/c>/g, '`$1$2`'],
  [/<\/?(?:summary|para)>|<\/(?:param|returns|remarks|example)>/g, '\n'],
];

const INLINE_COMMANDS: [RegExp, string][] = [
  [/(?<!\w)[\\@]ref\s+([\w:.]*\w)\s+"([^"]*)"/g, '$2 (`$1`)'],
  [/(?<!\w)[\\@](?:ref|link)\s+([\w:.]*\w(?:\(\))?)/g, '`$1`'],
  [new RegExp(String.raw`(?<!\w)[\\@][cp]\s+${WORD}`, 'g'), '`$1`'],
  [new RegExp(String.raw`(?<!\w)[\\@](?:a|e|em)\s+${WORD}`, 'g'), '<em>$1</em>'],
  [new RegExp(String.raw`(?<!\w)[\\@]b\s+${WORD}`, 'g'), '<strong>$1</strong>'],
  [/^\s*[\\@](?:li|arg)\s/g, '- '],
  [/(?<=^|[\s.,;])[\\@]n(?=\s|$)/g, '<br>'],
  [/\s*[\\@]endlink\b/g, ''],
];

const replaceAll = (text: string, rules: [RegExp, string][]): string =>
  rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);

export const hasCommands = (text: string): boolean => COMMAND.test(text) || text.includes('<summary>');

/** A closing bracket after a word belongs to the sentence, unless the word opened it. */
export const withoutInlineCommands = (line: string): string =>
  outsideCode(line, (prose) => replaceAll(prose, INLINE_COMMANDS).replace(/`([^`(]+)\)`/g, '`$1`)'));

function directionOf(written = ''): Part['direction'] {
  const [isIn, isOut] = [/\bin/.test(written), /out\b/.test(written)];
  if (isIn) return isOut ? 'inout' : 'in';
  return isOut ? 'out' : undefined;
}

function startPart(command: string, rest: string): Part {
  const [role, lead = ''] = COMMANDS[command] as (typeof COMMANDS)[string];
  const [, before, name, after, text = ''] = (role === 'parameter' && PARAMETER.exec(rest)) || [];
  if (name) return { role, name, direction: directionOf(before ?? after), lines: [text] };
  return { role: role === 'parameter' ? 'remarks' : role, lines: [lead + rest.trim()] };
}

/** Each command starts a line of its own, and code stands between fences. */
function linesOf(comment: string): string[] {
  const text = comment.includes('<summary>') ? replaceAll(comment, XML_TAGS) : comment;
  const fenced = text.replace(CODE_MARK, (mark) => (/^.code/.test(mark) ? '\n```c\n' : '\n```\n'));
  return fenced.split('\n').filter((line) => !STRUCTURAL.test(line));
}

export function readDoxygen(comment: string): Part[] {
  const parts: Part[] = [{ role: 'description', lines: [] }];
  let [isCode, isAfterBlank] = [false, false];
  for (const line of linesOf(comment)) {
    const isFence = line.trim().startsWith('```');
    if (isFence) isCode = !isCode;
    const [start = '', ...commands] = isCode || isFence ? [line] : line.split(COMMAND);
    // A command's text ends with its paragraph, unless the next is indented under it.
    const { role } = parts.at(-1) as Part;
    const isNewParagraph = isAfterBlank && /^\S/.test(start) && !isCode;
    if (isNewParagraph && role !== 'description' && role !== 'examples') parts.push({ role: 'remarks', lines: [] });
    parts.at(-1)?.lines.push(isCode ? start : start.replace(/^\s+(?![\s*\d-])/, ''));
    for (let at = 0; at < commands.length; at += 2) parts.push(startPart(commands[at] ?? '', commands[at + 1] ?? ''));
    isAfterBlank = line.trim() === '';
  }
  return parts;
}

/** The name that a command such as `\struct` says the comment is about. */
export function subjectOf(comment: string): string | undefined {
  return /[\\@](?:struct|union|enum|class|interface|def)[ \t]+(\w+)/.exec(comment)?.[1];
}
