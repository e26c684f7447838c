import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { isWithin } from '../../system/paths.ts';
import { SourceError, type SourceInput } from '../api.ts';
import { claimName, compareText } from '../lists.ts';

export interface Source extends SourceInput {
  name: string;
  /** The folder that `files` are relative to. */
  root: string;
  /** Whether the user named one file, which is then never passed over quietly. */
  isFile: boolean;
  files: string[];
  /** Entries that could not be listed, with the cause. */
  unreadable: { file: string; cause: string }[];
  /** The patterns of `headers` that matched nothing. */
  unmatchedHeaders: string[];
}

export function causeOf(error: unknown): string {
  const code = (error as NodeJS.ErrnoException).code;
  if (code === 'ENOENT') return 'it does not exist';
  return code === 'EACCES' || code === 'EPERM' ? 'permission was denied' : (error as Error).message;
}

/** The real path of a file, unless a link leads it out of the folder. */
export function realPathInside(root: string, file: string): string | undefined {
  try {
    const real = realpathSync(join(root, file));
    return isWithin(real, realpathSync(root)) && statSync(real).isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}

/** Gives a path the case that it has in the source. Authors on Windows spell names in any case. */
export function spellerOf({ files }: Source): (path: string) => string {
  let spellings: Map<string, string> | undefined;
  return (path) => {
    spellings ??= new Map(files.map((file) => [file.toLowerCase(), file]));
    return spellings.get(path.toLowerCase()) ?? path;
  };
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
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || (!folder && !isWanted(entry.name))) continue;
    if (entry.isDirectory()) listFiles(source, `${file}/`, isWanted);
    else if (entry.isFile() || realPathInside(source.root, file)) source.files.push(file);
    else source.unreadable.push({ file, cause: 'It is no regular file, or a link to something outside the source.' });
  }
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

function open(input: SourceInput, name: string): Source {
  const path = resolve(input.path);
  let isFile: boolean;
  try {
    isFile = !statSync(path).isDirectory();
  } catch (error) {
    throw new SourceError(`Cannot read the source ${input.path}: ${causeOf(error)}.`);
  }
  const source: Source = {
    ...input,
    name,
    isFile,
    root: isFile ? dirname(path) : path,
    files: [],
    unreadable: [],
    unmatchedHeaders: [],
  };
  if (isFile) source.files.push(basename(path));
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
