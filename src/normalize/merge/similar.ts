import { type Block, findAll, plainText } from '../tree.ts';

/** The share of words that two wordings of one paragraph have in common, at least. */
const THRESHOLD = 0.55;
/** Comparing is quadratic, so only this many paragraphs of a page are candidates. */
const MAX_CANDIDATES = 400;

const wordSets = new WeakMap<Block, Set<string>>();

function wordsOf(block: Block): Set<string> {
  let words = wordSets.get(block);
  if (!words) {
    words = new Set(plainText(block).toLowerCase().match(/\w+/g));
    wordSets.set(block, words);
  }
  return words;
}

function similarity(first: Block, second: Block): number {
  const [one, other] = [wordsOf(first), wordsOf(second)];
  let shared = 0;
  for (const word of one) if (other.has(word)) shared++;
  return (2 * shared) / (one.size + other.size || 1);
}

/** The candidate that is another wording of the paragraph, if there is one. */
export function closestWording(paragraph: Block, candidates: Block[]): Block | undefined {
  let best: Block | undefined;
  let bestScore = THRESHOLD;
  for (const candidate of candidates.slice(-MAX_CANDIDATES)) {
    const score = similarity(paragraph, candidate);
    if (score > bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

export function paragraphsOf(blocks: Block[]): Block[] {
  return findAll(blocks, 'p');
}
