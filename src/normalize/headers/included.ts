// The normalizer's way in. The reader of C is loaded only for a build that has headers.
import type { Api } from '../group/api.ts';
import type { Source } from '../sources/open.ts';
import type { Included } from './gather.ts';

export async function includedFor(sources: Source[], apis: Api[], cacheFolder: string | undefined): Promise<Included> {
  if (sources.length === 0) return { facts: new Map(), constantLists: [], catalog: [], sources: [], flaws: [] };
  const { readIncluded } = await import('./gather.ts');
  return readIncluded(sources, apis, cacheFolder);
}
