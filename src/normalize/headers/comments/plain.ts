// Comments in no markup, where `*`, `_` and `<` mean only themselves.
import { type Block, codeBlock, element, text } from '../../tree.ts';

const BULLET = /^\s*(?:[-*o]|\d{1,2}[.)])\s+(?=\S)/;
/** Code, a drawing, or columns. */
const LAID_OUT = /[{};]\s*$|^\s*#\s*(?:define|if|include)|[|+][-=]{3}|\|.*\||[\w,] {3,}\S/;
const PROTOTYPE = /^[\w\s*]+\([^.]*(?:\);|\n\s*\))\s*$/;

function paragraphBlocks(lines: string[]): Block[] {
  const isLaidOut = lines.length > 1 && lines.filter((line) => LAID_OUT.test(line)).length * 2 >= lines.length;
  if (isLaidOut || PROTOTYPE.test(lines.join('\n').replace(/\/\/.*/g, ''))) {
    const margin = Math.min(...lines.map((line) => line.search(/\S/)));
    return [codeBlock(lines.map((line) => line.slice(margin)).join('\n'), 'text')];
  }
  const runs: string[][] = [[]];
  for (const line of lines) {
    if (BULLET.test(line)) runs.push([]);
    runs.at(-1)?.push(line.trim());
  }
  const paragraph = (run: string[]): Block => element('p', [text(run.join(' ').replace(/\s+/g, ' '))]);
  return runs.filter((run) => run.length > 0).map(paragraph);
}

export function plainBlocks(lines: string[]): Block[] {
  const paragraphs = lines.join('\n').split(/\n\s*\n/);
  return paragraphs.flatMap((paragraph) => paragraphBlocks(paragraph.split('\n').filter((line) => line.trim())));
}
