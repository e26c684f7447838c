// Decides which files are read a second time, and what each is told.
import { posix } from 'node:path';
import { squash } from '../clean/text-key.ts';
import { addTo } from '../lists.ts';
import type { Clues, KnownName } from '../read/declared/clues.ts';
import type { SourceFile } from './file.ts';
import { withoutNonPages } from './non-pages.ts';

const PAGE_FILE = /\.(?:md|markdown|mdx|html?|txt)$/i;

const stemOf = ({ file }: SourceFile): string => posix.parse(file).name;

/** The pages, and a README, which may be all the reference that a library has. */
export function mayHoldApis(files: SourceFile[]): SourceFile[] {
  const pages = new Set(withoutNonPages(files));
  return files.filter((file) => pages.has(file) || /^readme$/i.test(stemOf(file)));
}

/** A page that only its title identifies, an article, or a text with no title at all. */
export function isUndecided({ file, result }: SourceFile): boolean {
  if (!result.offers || result.type === 'overview' || !PAGE_FILE.test(file)) return false;
  return result.type !== 'page' || result.head.titled !== undefined;
}

/** Gives a function that tells whether another file is the page of a name. */
function claimsAmong(files: SourceFile[]): (name: string, file: SourceFile) => boolean {
  const pages = new Map<string, SourceFile[]>();
  for (const file of files) {
    const { result } = file;
    if (result.type === 'page') for (const name of [result.head.name, ...result.head.aliases]) addTo(pages, name, file);
  }
  const filed = new Set(files.filter(isUndecided).map((file) => `${file.source.name}:${squash(stemOf(file))}`));
  return (name, file) => {
    const others = pages.get(name) ?? [];
    if (others.includes(file)) return false;
    // Another page that has this name only by its title may have copied it, or is another edition's.
    if (squash(name) === squash(stemOf(file))) return others.some((other) => !isUndecided(other));
    return others.length > 0 || filed.has(`${file.source.name}:${squash(name)}`);
  };
}

/** `known` has the project's declarations. A file gets only what bears on it, so that other edits leave it cached. */
export function cluesFor(files: SourceFile[], known: KnownName[]): Map<SourceFile, Clues> {
  const byName = new Map(known.map((each) => [each.name, each]));
  const bySpelling = Map.groupBy(byName.values(), ({ name }) => squash(name));
  const isTaken = claimsAmong(files);
  const clues = new Map<SourceFile, Clues>();
  for (const file of files.filter(isUndecided)) {
    const { headed = [], coded = [] } = file.result.offers ?? {};
    const stem = stemOf(file);
    const offered = [...headed, ...coded].flatMap((name) => byName.get(name) ?? []);
    const own = [...new Set([...offered, ...(bySpelling.get(squash(stem)) ?? [])])];
    const names = new Set([...own.map(({ name }) => name), ...coded, ...headed]);
    if (own.length + coded.length > 0 || headed.includes(stem))
      clues.set(file, { stem, known: own, taken: [...names].filter((name) => isTaken(name, file)) });
  }
  return clues;
}
