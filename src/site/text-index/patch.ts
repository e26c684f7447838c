import type { IndexFile } from 'pagefind';
import type { Output } from '../render/output.ts';
import { fragmentFile, isIndexFile, readIndex, readPageNames, writeIndex } from './format.ts';
import { mergeIndexes, type Share } from './merge.ts';

/** Each list of ids is in the order of its index. */
interface Patch {
  last: { ids: string[]; files: string[] };
  /** Pagefind's index of the pages that are new or changed. */
  added: { ids: string[]; files: IndexFile[] };
  ids: string[];
}

/** Brings the index in one folder of the site up to date, and gives the paths of its files. */
export function patchIndex(output: Output, folder: string, { last, added, ids }: Patch): string[] {
  const addedFiles = new Map(added.files.map(({ path, content }) => [path.replaceAll('\\', '/'), content]));
  const readAdded = (file: string): Uint8Array => addedFiles.get(file) as Uint8Array;
  const readLast = (file: string): Uint8Array => output.read(folder + file);

  // A fragment is named by its content, so the same names mean that nothing searchable has changed.
  const namesById = (ids: string[], names: string[]): [string, string][] => ids.map((id, at) => [id, names[at] ?? '']);
  const lastNames = readPageNames(readLast);
  const addedNames = new Map(namesById(added.ids, added.ids.length > 0 ? readPageNames(readAdded) : []));
  const names = new Map([...namesById(last.ids, lastNames), ...addedNames]);
  if (ids.length === last.ids.length && ids.every((id, at) => id === last.ids[at] && names.get(id) === lastNames[at])) {
    for (const file of last.files) output.keep(file);
    return last.files;
  }

  const placeOf = new Map(ids.map((id, place) => [id, place]));
  const places = last.ids.map((id) => (addedNames.has(id) ? undefined : placeOf.get(id)));
  const shares: [Share, ...Share[]] = [{ index: readIndex(readLast), places }];
  const keptFragments = new Set(lastNames.filter((_, at) => places[at] !== undefined).map(fragmentFile));
  const written = new Map<string, Uint8Array>();
  if (added.ids.length > 0) {
    const index = readIndex(readAdded);
    for (const page of index.pages) {
      const fragment = readAdded(fragmentFile(page[0]));
      // Names are short, and Pagefind has made them distinct only among the pages that it saw.
      while (keptFragments.has(fragmentFile(page[0]))) page[0] += 'x';
      written.set(fragmentFile(page[0]), fragment);
    }
    shares.push({ index, places: added.ids.map((id) => placeOf.get(id)) });
  }
  for (const [file, bytes] of writeIndex(mergeIndexes(shares))) written.set(file, bytes);

  const isKept = (file: string): boolean =>
    file.startsWith('fragment/') ? keptFragments.has(file) : !isIndexFile(file);
  const kept = last.files.filter((file) => isKept(file.slice(folder.length)));
  for (const file of kept) output.keep(file);
  for (const [file, bytes] of written) output.write(folder + file, bytes);
  return [...kept, ...[...written.keys()].map((file) => folder + file)];
}
