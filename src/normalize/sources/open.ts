import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { SourceError, type SourceInput } from '../api.ts';
import { claimName, compareText } from '../lists.ts';
import { Rejection } from '../page.ts';
import { attempt, type Bounds, causeOf, isHiddenName, readablePath, resolveLinks } from './access.ts';

export interface Source extends SourceInput, Bounds {
  name: string;
  /** Whether the user named one file, which is then never passed over quietly. */
  isFile: boolean;
  /** Only those that it may read. */
  files: string[];
  /** Entries that could not be listed, with the cause. */
  unreadable: { file: string; cause: string }[];
  /** The patterns of `headers` that matched nothing. */
  unmatchedHeaders: string[];
}

function listFiles(source: Source, folder: string, isWanted: (name: string) => boolean): void {
  let entries: Dirent[] = [];
  try {
    entries = readdirSync(join(source.root, folder), { withFileTypes: true });
  } catch (error) {
    if (!folder) throw new SourceError(`Cannot read the source ${source.path}: ${causeOf(error)}.`);
    source.unreadable.push({ file: folder, cause: `The folder cannot be read: ${causeOf(error)}.` });
  }
  for (const entry of entries) {
    const file = folder + entry.name;
    if (isHiddenName(entry.name) || entry.name === 'node_modules' || (!folder && !isWanted(entry.name))) continue;
    // The walk follows no link, so only an entry that is itself one can lead elsewhere.
    const verdict = entry.isDirectory() || entry.isFile() || attempt(() => readablePath(source, file));
    if (verdict instanceof Rejection) source.unreadable.push({ file, cause: verdict.message });
    else if (entry.isDirectory()) listFiles(source, `${file}/`, isWanted);
    else source.files.push(file);
  }
}

/** Also those outside its `headers`, which its pages may show. */
export function allFilesOf(source: Source): string[] {
  if (source.isFile || !source.headers) return source.files;
  const whole: Source = { ...source, files: [], unreadable: [] };
  listFiles(whole, '', () => true);
  return whole.files.sort();
}

function listWantedFiles(source: Source): void {
  const patterns = [...new Set(source.headers)];
  const matchers = patterns.map((pattern) => ({ pattern, matches: picomatch(pattern, { nocase: true }) }));
  const unmatched = new Set(patterns);
  listFiles(source, '', (name) => {
    const matching = matchers.filter(({ matches }) => matches(name));
    for (const { pattern } of matching) unmatched.delete(pattern);
    return patterns.length === 0 || matching.length > 0;
  });
  source.unmatchedHeaders = [...unmatched];
}

/** The user chose this path, so it may be a link or lie in a hidden folder. */
export function locate(input: SourceInput): Bounds & { isFile: boolean } {
  const path = resolve(input.path);
  try {
    if (statSync(path).isDirectory()) return { isFile: false, root: path, realRoot: resolveLinks(path) };
    const root = dirname(path);
    return { isFile: true, root, realRoot: resolveLinks(root), granted: resolveLinks(path) };
  } catch (error) {
    throw new SourceError(`Cannot read the source ${input.path}: ${causeOf(error)}.`);
  }
}

function open(input: SourceInput, name: string): Source {
  const source: Source = { ...input, ...locate(input), name, files: [], unreadable: [], unmatchedHeaders: [] };
  if (source.isFile) source.files.push(basename(resolve(input.path)));
  else listWantedFiles(source);
  source.files.sort();
  return source;
}

/** Lists each source's files. The result, names included, does not depend on the order of the inputs. */
export function openSources(inputs: SourceInput[]): Source[] {
  const identity = (input: SourceInput): string => `${resolve(input.path)} ${input.headers ?? ''}`;
  const distinct = [...new Map(inputs.map((input) => [identity(input), input]))].sort(([first], [second]) =>
    compareText(first, second),
  );
  const nameOf = (input: SourceInput, parts: number): string =>
    input.name ?? resolve(input.path).split(sep).slice(-parts).join('/');
  const namesakes = Map.groupBy(distinct, ([, input]) => nameOf(input, 1));
  const taken = new Set<string>();
  return distinct.map(([, input]) => {
    const wanted = nameOf(input, namesakes.get(nameOf(input, 1))?.length === 1 ? 1 : 2);
    return open(
      input,
      claimName(wanted, taken, (count) => ` (${count})`),
    );
  });
}
