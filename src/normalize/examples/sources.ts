// The normalizer's way in. The tokenizer is loaded only for a build that has examples.
import type { SourceInput } from '../api.ts';
import type { Groups } from '../group/index.ts';
import type { Run } from '../run/run.ts';
import { openSources, type Source } from '../sources/open.ts';
import type { Examples } from './index.ts';

/** Their names differ from those of the other sources. */
export function openExamples(inputs: SourceInput[], others: Source[]): Source[] {
  const taken = new Set(others.map(({ name }) => name));
  const sources = openSources(inputs.filter(({ examples }) => examples));
  return sources.map((source) => (taken.has(source.name) ? { ...source, name: `${source.name} (examples)` } : source));
}

export async function examplesFor(sources: Source[], groups: Groups, run: Run): Promise<Examples> {
  if (sources.length === 0) return { uses: new Map(), sources: [], flaws: [] };
  const { findExamples } = await import('./index.ts');
  return findExamples(sources, groups, run.cacheFolder(sources, 'examples'));
}
