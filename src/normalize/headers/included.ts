// The normalizer's way in. The reader of C is loaded only for a build that has headers.
import type { Api } from '../group/api.ts';
import type { Run } from '../run/run.ts';
import type { SourceFile } from '../sources/file.ts';
import type { Source } from '../sources/open.ts';
import type { Included } from './gather.ts';

export async function includedFor(
  sources: Source[],
  apis: Api[],
  files: SourceFile[],
  { cacheFolder, onlySources, coverage }: Run,
): Promise<Included> {
  if (sources.length === 0)
    return {
      facts: new Map(),
      homes: new Map(),
      apis: [],
      aliases: new Map(),
      constantLists: [],
      catalog: [],
      sources: [],
      flaws: [],
    };
  const mentions = new Set<string>();
  for (const { result } of files) for (const name of result.mentions?.split(' ') ?? []) mentions.add(name);
  const { readIncluded } = await import('./gather.ts');
  return readIncluded(sources, apis, { mentions: [...mentions].sort(), onlySources, coverage }, cacheFolder(sources));
}
