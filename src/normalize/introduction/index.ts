// The home page's introduction. A README needs no title and often lies outside the sources, so it is read apart.
import { SourceError } from '../api.ts';
import type { Catalog } from '../link/catalog.ts';
import { Rejection } from '../page.ts';
import { attempt } from '../sources/access.ts';
import type { Edition } from '../sources/editions.ts';
import type { SourceFile } from '../sources/file.ts';
import { openSources, type Source } from '../sources/open.ts';
import type { Introduced, Origin } from './read.ts';

/** Best first. */
const INTRODUCTION_FILES = [/^readme(?:\.md|\.markdown|\.txt)?$/i, /^index\.md$/i];

/** A README or index at the top of a source, unless it is an API's page or of an older edition. */
function findOrigin(files: SourceFile[], editions: Edition[]): Origin | undefined {
  const isCurrent = ({ source, date, rank }: Edition): boolean => !source.isExtra && (rank === 0 || !date);
  const current = new Set(editions.filter(isCurrent).map(({ source }) => source));
  const isProse = ({ source, result }: SourceFile): boolean =>
    current.has(source) && (result.type === 'article' || result.type === 'rejected' || 'toc' in result);
  return INTRODUCTION_FILES.flatMap((name) => files.filter(({ file }) => name.test(file))).find(isProse);
}

function namedOrigin(path: string): Origin {
  const [source] = openSources([{ path }]) as [Source];
  return { source, file: source.files[0] ?? '' };
}

/** Reads the file that was named, else one that it finds. Call it before the pages are linked. */
export async function introduce(
  named: string | undefined,
  files: SourceFile[],
  editions: Edition[],
  catalog: Catalog,
): Promise<Introduced | undefined> {
  const origin = named ? namedOrigin(named) : findOrigin(files, editions);
  if (!origin) return undefined;
  // This thread needs the parsers for nothing else.
  const { readIntroduction } = await import('./read.ts');
  const sources = editions.map(({ source }) => source);
  const result = attempt(() => readIntroduction(origin, sources, catalog));
  if (!(result instanceof Rejection)) return result;
  if (named) throw new SourceError(`Cannot read the introduction ${named}: ${result.message}`);
  return undefined;
}
