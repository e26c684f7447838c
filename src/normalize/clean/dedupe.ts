import { type Block, childElements, element, findAll, isHeading, type Node, plainText, text } from '../tree.ts';
import { periodOf } from './period.ts';
import { textKey } from './text-key.ts';

/** Shorter text that recurs, such as "Yes" in a flattened table, is taken as meant. In characters, less spaces. */
const MIN_ADJACENT_REPEAT = 24;
const MIN_DISTANT_RUN = 60;
const MIN_DISTANT_PARAGRAPH = 160;
/** How many earlier occurrences of a paragraph are tried as the start of a run. */
const LOOK_BACK = 8;

/** The first `length` characters of nodes, counted as `textKey` does. */
function truncate(nodes: Node[], length: number): Node[] {
  const kept: Node[] = [];
  let left = length;
  for (const node of nodes) {
    if (left <= 0) break;
    const size = textKey(node).length;
    if (size <= left) kept.push(node);
    else if (node.type === 'element') kept.push({ ...node, children: truncate(node.children, left) });
    else {
      let end = 0;
      for (let count = 0; count < left; end++) if (/\S/.test(node.value.charAt(end))) count++;
      kept.push(text(node.value.slice(0, end)));
    }
    left -= size;
  }
  return kept;
}

/** `A B C A B C` becomes `A B C`, also where one copy runs into the next within a paragraph. */
export function dropWholeRepeats(blocks: Block[]): Block[] {
  const keys = blocks.map(textKey);
  const whole = keys.join('');
  const period = periodOf(whole);
  if (period === whole.length) return blocks;
  let index = 0;
  let reached = 0;
  for (let length = period; length * 2 <= whole.length; length += period) {
    while (reached < length) reached += keys[index++]?.length ?? 0;
    if (whole.length % length !== 0) continue;
    if (reached === length) return blocks.slice(0, index);
    // The rows of one table or the items of one list may well be alike.
    const mayCut = index > 1 || blocks[0]?.tagName === 'p';
    if (mayCut && length >= MIN_ADJACENT_REPEAT / 2 && /[\p{L}]{3}/u.test(whole))
      return truncate(blocks, length) as Block[];
  }
  return blocks;
}

/** One converter printed the paragraphs inside a list, table or alert a second time after it. */
function dropEchoes(blocks: Block[]): Block[] {
  let inner = new Map<string, number>();
  return blocks.filter((block) => {
    const key = textKey(block);
    const unclaimed = inner.get(key) ?? 0;
    if (unclaimed > 0) {
      inner.set(key, unclaimed - 1);
      return false;
    }
    inner = new Map();
    if (['ul', 'ol', 'dl', 'table', 'aside'].includes(block.tagName)) {
      const parts = ['p', 'ul', 'ol', 'pre'].flatMap((tagName) => findAll(block.children, tagName));
      for (const part of parts.map(textKey)) inner.set(part, (inner.get(part) ?? 0) + 1);
    }
    return true;
  });
}

/** A heading, a term or a lead-in: what follows it is about one case among several. */
function opensCase(block: Block): boolean {
  if (isHeading(block) || block.hints?.term) return true;
  if (block.tagName !== 'p') return false;
  const words = plainText(block);
  return (
    /:$/.test(words) ||
    !/[.!?)\]"”]$/.test(words) ||
    (/^(?:If|When|For|In|On|To|With|Otherwise|Starting|Case)\b/.test(words) &&
      words.length < 160 &&
      !/^For (?:more|info|example)/.test(words))
  );
}

/** Drops a run of blocks that repeats the run just before it, or a long one that repeats within the same case. */
function dropRepeatedRuns(blocks: Block[]): Block[] {
  const keys = blocks.map(textKey);
  const kept: number[] = [];
  const positions = new Map<string, number[]>();
  let lastCase = -1;
  let compared = 0;

  const repeatAt = (index: number): number => {
    for (const start of positions
      .get(keys[index] ?? '')
      ?.slice(-LOOK_BACK)
      .reverse() ?? []) {
      let length = 0;
      let size = 0;
      for (; start + length < kept.length && keys[kept[start + length] ?? -1] === keys[index + length]; length++) {
        size += keys[index + length]?.length ?? 0;
      }
      compared += length;
      if (start + length === kept.length) {
        if (size >= MIN_ADJACENT_REPEAT) return length;
      } else if (lastCase < start + length && size >= (length > 1 ? MIN_DISTANT_RUN : MIN_DISTANT_PARAGRAPH)) {
        const run = blocks.slice(index, index + length);
        const leadsOn = opensCase(run.at(-1) as Block) || blocks[index + length]?.tagName === 'pre';
        const underCase = start > 0 && lastCase === start - 1 && length === 1;
        if (!leadsOn && !underCase && run[0]?.tagName === 'p') return length;
      }
    }
    return 0;
  };

  for (let index = 0; index < blocks.length; ) {
    // The budget keeps the time linear on input that is built to almost repeat.
    const repeated = compared < blocks.length * 50 ? repeatAt(index) : 0;
    if (repeated > 0) index += repeated;
    else {
      const key = keys[index] ?? '';
      if (!positions.get(key)?.push(kept.length)) positions.set(key, [kept.length]);
      if (opensCase(blocks[index] as Block)) lastCase = kept.length;
      kept.push(index++);
    }
  }
  return kept.map((index) => blocks[index] as Block);
}

const FLOW_CONTAINERS = new Set(['li', 'dd', 'td', 'aside', 'blockquote']);

/** Looks inside each item and cell, but never compares one with another. */
function dedupeInside(block: Block): Block {
  if (block.tagName === 'p' || block.tagName === 'pre' || isHeading(block)) return block;
  const children = childElements(block);
  const inner =
    FLOW_CONTAINERS.has(block.tagName) && children.length > 1 ? dedupe(children) : children.map(dedupeInside);
  return { ...element(block.tagName, inner, block.properties), ...(block.hints && { hints: block.hints }) };
}

/** Removes the repeats in one section and keeps the text that is meant to recur. Idempotent. */
export function dedupe(blocks: Block[]): Block[] {
  let result = dropWholeRepeats(blocks).map(dedupeInside);
  for (let before = Number.POSITIVE_INFINITY; result.length > 0; ) {
    const size = result.reduce((sum, block) => sum + textKey(block).length, 0);
    if (size === before) break;
    before = size;
    result = dropWholeRepeats(result);
    if (result.length > 1) result = dropRepeatedRuns(dropEchoes(result));
  }
  return result;
}
