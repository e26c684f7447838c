import { count, formatNumber } from '../../model/labels.ts';
import type { Answer } from './find/index.ts';
import type { TextAnswer } from './full-text.ts';
import type { Filters } from './query.ts';
import { isByWords } from './results.ts';

export const LOAD_FAILED = 'Part of the search index could not be loaded. Check the connection and try again.';

function amount({ hits, isComplete }: Answer | TextAnswer, noun: string): string {
  return isComplete ? count(hits.length, noun) : `${formatNumber(hits.length)} or more ${noun}s`;
}

export function describe(answer: Answer, text: TextAnswer | undefined, filters: Filters): string {
  const found = [
    answer.ioctl && 'read as an IOCTL',
    answer.hits.length > 0 && amount(answer, isByWords(answer) ? 'page' : 'name'),
    text && text.hits.length > 0 && `text on ${amount(text, 'page')}`,
  ].filter(Boolean);
  if (found.length === 0) return `Nothing found${Object.keys(filters).length > 0 ? ' with these filters' : ''}.`;
  return found.join(', ').replace(/^./, (first) => first.toUpperCase());
}
