// The articles that explain a word.
import { stemOf } from '../words.ts';
import type { Context, Hit } from './hit.ts';

const ONE_WORD = /^\p{L}[\p{L}\d]{2,}$/u;

export async function findConcept({ reader, accept }: Context, text: string): Promise<Hit[]> {
  const [row] = ONE_WORD.test(text) ? await reader.rowsOf('concepts', stemOf(text.toLowerCase())) : [];
  return (row?.[1] ?? []).filter((page) => accept?.(page) !== false).map((page) => ({ page, via: 'words', text }));
}
