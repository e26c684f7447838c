// The normalizer's way in. The reader of C is loaded only for a build that has headers.
import { join } from 'node:path';
import type { Report } from '../../model/report.ts';
import { digest } from '../../system/store.ts';
import { type Api, compareText } from '../group/apis.ts';
import type { Source } from '../sources/open.ts';
import type { Included } from './gather.ts';

export { openIncludes } from './files.ts';

export async function includedFor(sources: Source[], apis: Api[], cacheDir: string | undefined): Promise<Included> {
  if (sources.length === 0) return { facts: new Map(), constantLists: [], catalog: [], sources: [], flaws: [] };
  const { readIncluded } = await import('./gather.ts');
  const cacheKey = digest(JSON.stringify(sources.map(({ root, name, headers }) => [root, name, headers]))).slice(0, 16);
  return readIncluded(sources, apis, cacheDir && join(cacheDir, 'normalize', cacheKey));
}

export function withIncluded({ sources, flaws }: Included, report: Report): Report {
  if (sources.length === 0) return report;
  const all = [...report.flaws, ...flaws].sort(
    (first, second) =>
      compareText(first.source, second.source) || compareText(first.file, second.file) || first.line - second.line,
  );
  return { ...report, sources: [...report.sources, ...sources], flaws: all };
}
