// The C code of a file, however it is marked.
import { fenceOpening } from '../../markup/chunks.ts';
import { decodeEntity } from '../../markup/html.ts';
import { type CodeDeclaration, declarationsIn } from '../../signature/declarations.ts';
import { codeTracker } from '../outline.ts';

const C_FENCE = /^(?:c|h|cpp|c\+\+|cxx|hpp|syntax|text|)$/i;
const INDENTED = /^(?: {4}|\t)/;

/** A declaration that has a line to itself, in backticks. */
export function inlineDeclaration(line: string): string | undefined {
  return /^ {0,3}>? ?`([^`]+)`\s*$/.exec(line)?.[1]?.match(/^(?:typedef |#define |.*\);?$).*/)?.[0];
}

function markedBlocks(lines: string[]): string[] {
  const isCode = codeTracker();
  const blocks: string[][] = [];
  let block: string[] | undefined;
  for (const line of lines) {
    const fence = fenceOpening(line);
    if (!isCode(line)) {
      const inline = inlineDeclaration(line);
      if (inline) blocks.push([inline]);
      block = undefined;
    } else if (block && fence) block = undefined;
    else if (block) block.push(line);
    else {
      block = fence ? [] : [line.slice(line.search(/<pre/i))];
      if (!fence || C_FENCE.test(fence.info.split(' ')[0] ?? '')) blocks.push(block);
    }
  }
  const withoutTags = (html: string): string =>
    html.replace(/<\/?[a-z][^<>]*>/gi, '').replace(/&#?\w{1,30};/g, decodeEntity);
  return blocks.map((each) => each.join('\n')).map((code) => (/^<pre/i.test(code) ? withoutTags(code) : code));
}

/** Prose is indented too, but does not end as a statement does. */
function indentedBlocks(lines: string[]): string[] {
  const isCode = codeTracker();
  const paragraphs = lines
    .map((line) => (isCode(line) ? '' : line.trimEnd()))
    .join('\n')
    .split(/\n\n+/);
  return paragraphs.filter(
    (each) => /;\n?$/.test(each) && each.split('\n').every((line) => !line || INDENTED.test(line)),
  );
}

export function declaredAmong(lines: string[]): CodeDeclaration[] {
  return [...markedBlocks(lines), ...indentedBlocks(lines)].flatMap(declarationsIn);
}
