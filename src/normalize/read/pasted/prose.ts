import { tidyCode } from '../../markup/code.ts';
import { type Block, element, text } from '../../tree.ts';
import { cellsOf, isRuleRow, type Line } from './lines.ts';

const SURELY_CODE =
  /[;{}]\s*(?:\/\/.*|\/\*.*)?$|^(?:\/\/|\/\*|\*\/|#\s*(?:define|include|if|endif|else|pragma))|\w\s?\($|^_[A-Z][a-z]\w*_\b/;
const ALERT_LABEL = /^(note|tip|important|caution|warning)(?::?$|:\s+|\s{2,})/i;
const TABLE_HEADING =
  /^(?:return code|return value|value|flag|constant|term|status)s?(?:\/value)? ?(?:description|meaning)$/i;
const CONSTANT = /^([A-Z][A-Z\d]*_[A-Z\d_]+|TRUE|FALSE)(?: +(\S.*))?$/;

function isSentence({ text: value }: Line): boolean {
  return (
    /^[A-Z][a-z]*,?(?: [^\s=;{}]+){3}/.test(value) &&
    /(?:^| )[a-z]+ [a-z]+ /.test(value) &&
    !/[;{}]$|\/\/|->/.test(value)
  );
}

function isCode(line: Line): boolean {
  const hasMarks = SURELY_CODE.test(line.text.slice(-200)) || /^(?:\/\/|\/\*|#\w)/.test(line.text);
  return hasMarks && !/^[A-Z]?[a-z]+(?: [a-z]+){4}/.test(line.text);
}

/** Lines such as `NTSTATUS` or `Device,` are code when they stand next to code. */
function mayBeCode(line: Line): boolean {
  return (
    !isSentence(line) && (/^\s/.test(line.raw) || !/[a-z)][.:]$/.test(line.text) || /^\w+:$|^case /.test(line.text))
  );
}

function markCode(lines: Line[]): boolean[] {
  const code = lines.map(isCode);
  let inComment = false;
  lines.forEach((line, index) => {
    if (inComment || (code[index - 1] && mayBeCode(line) && !ALERT_LABEL.test(line.text))) code[index] = true;
    inComment = (inComment || line.text.startsWith('/*')) && !line.text.includes('*/');
  });
  for (let index = lines.length - 2; index >= 0; index--) {
    if (code[index + 1] && mayBeCode(lines[index] as Line)) code[index] = true;
  }
  return code;
}

function paragraph(value: string, line: number): Block {
  return element('p', [text(value.replace(/\s{2,}|[^\S ]/g, ' '))], {}, line);
}

function table([heading = [], ...body]: string[][], line: number): Block {
  const row = (cells: string[], tag: string): Block => {
    const elements = cells.map((cell) => element(tag, cell ? [paragraph(cell, line)] : []));
    return element('tr', elements);
  };
  const rows = body.map((cells) => row(cells, 'td'));
  return element('table', [element('thead', [row(heading, 'th')]), element('tbody', rows)], {}, line);
}

/** A table of codes that arrived as one cell a line, or as one row a line with a space between the cells. */
function codeTable(lines: Line[], start: number): { rows: string[][]; end: number } | undefined {
  const first = lines[start]?.text ?? '';
  const split = !TABLE_HEADING.test(first);
  const heading = split ? `${first} ${lines[start + 1]?.text}` : first;
  if (!TABLE_HEADING.test(heading)) return undefined;
  const rows = [/^(.*?) ?(description|meaning)$/i.exec(heading)?.slice(1) ?? []];
  let end = start + (split ? 2 : 1);
  for (let match = CONSTANT.exec(lines[end]?.text ?? ''); match; match = CONSTANT.exec(lines[end]?.text ?? '')) {
    const next = lines[++end]?.text ?? '';
    const ownLine = !match[2] && next && !CONSTANT.test(next);
    rows.push([match[1] ?? '', ownLine ? next : (match[2] ?? '')]);
    if (ownLine) end++;
  }
  return rows.length > 1 ? { rows, end } : undefined;
}

/** Finds the paragraphs, code, lists, tables and alerts in text without markup. `lines` holds no blank ones. */
export function plainBlocks(lines: Line[]): Block[] {
  const blocks: Block[] = [];
  const code = markCode(lines);
  let index = 0;
  const takeWhile = (test: (line: Line, at: number) => boolean): Line[] => {
    const start = index;
    while (index < lines.length && test(lines[index] as Line, index)) index++;
    return lines.slice(start, index);
  };

  while (index < lines.length) {
    const line = lines[index] as Line;
    const next = lines[index + 1];
    const codes = codeTable(lines, index);
    const label = ALERT_LABEL.exec(line.text);
    if (codes) {
      blocks.push(table(codes.rows, line.number));
      index = codes.end;
    } else if (code[index]) {
      const source = joinCode(takeWhile((_, at) => code[at] === true));
      blocks.push(...tidyCode(element('pre', [text(source)], {}, line.number)));
    } else if (cellsOf(line) && next && cellsOf(next)) {
      const rows = takeWhile((each) => cellsOf(each) !== undefined).filter((each) => !isRuleRow(each));
      const cells = rows.map((row) => cellsOf(row) ?? []);
      blocks.push(table(cells, line.number));
    } else if (/^[•*-] /.test(line.text)) {
      const bullets = takeWhile((each) => /^[•*-] /.test(each.text));
      const items = bullets.map((item) => element('li', [paragraph(item.text.slice(2), item.number)]));
      blocks.push(element('ul', items, {}, line.number));
    } else if (label?.[1] && (label[0] !== line.text || next)) {
      const body = label[0] === line.text ? (lines[++index]?.text ?? '') : line.text.slice(label[0].length);
      const className = [label[1].toLowerCase()];
      blocks.push(element('aside', [paragraph(body, line.number)], { className }, line.number));
      index++;
    } else {
      const start = index;
      const wrapped = takeWhile((each, at) => at === start || (!code[at] && wraps(lines[at - 1] as Line, each)));
      blocks.push(paragraph(wrapped.map((each) => each.text).join(' '), line.number));
    }
  }
  return blocks;
}

/** A long line that breaks off in the middle of a sentence. */
function wraps(before: Line, line: Line): boolean {
  return (
    line.number === before.number + 1 &&
    before.text.length > 50 &&
    /[\w,]$/.test(before.text) &&
    /^[a-z]/.test(line.text)
  );
}

/** Code with its blank lines put back, one at most in a row. */
export function joinCode(lines: Line[]): string {
  const gapBefore = (index: number): boolean => (lines[index]?.number ?? 0) > (lines[index - 1]?.number ?? 0) + 1;
  const doubleSpaced = lines.length > 2 && lines.every((_, index) => index === 0 || gapBefore(index));
  return lines
    .map((line, index) => (index > 0 && gapBefore(index) && !doubleSpaced ? `\n${line.raw}` : line.raw))
    .join('\n');
}
