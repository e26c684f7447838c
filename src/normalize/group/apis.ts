import { API_KINDS } from '../../model/constants.ts';
import type { ApiKind } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import { squash } from '../clean/text-key.ts';
import { addTo, compareText, only } from '../lists.ts';
import { isType, withoutOverload } from '../page.ts';
import { slugify } from '../read/identity.ts';
import type { EditionFile } from '../sources/editions.ts';
import type { Api, PageFile } from './api.ts';
import { areNamesakes, mayHaveMoved } from './namesakes.ts';
import { keepPlainIds, withProcessorNames } from './processors.ts';
import { useWrittenNames } from './written-names.ts';

/** A total order, so that the order of the arguments never matters. */
function compareCopies(first: PageFile, second: PageFile): number {
  return (
    first.rank - second.rank ||
    compareText(second.head.date ?? '', first.head.date ?? '') ||
    second.head.completeness - first.head.completeness ||
    compareText(first.head.copyMark ?? '', second.head.copyMark ?? '') ||
    compareText(first.source, second.source) ||
    compareText(first.file, second.file)
  );
}

/** Editions disagree on whether something is a function, a macro or a callback, but not on whether it is a type. */
function nature(kind: ApiKind): string {
  return isType(kind) ? 'type' : 'call';
}

/** Two files of one source that share a name and are still different APIs: overloads, or names that differ in case. */
function areDistinct(first: PageFile, second: PageFile): boolean {
  const [one, other] = [first.head, second.head];
  if (areNamesakes(one, other, first.source === second.source)) return true;
  if (first.source !== second.source || one.summary === other.summary) return false;
  if (one.name !== other.name) return true;
  if (one.copyMark !== other.copyMark) return one.parameters !== other.parameters && !isType(one.kind);
  const stems = [first.stem, second.stem].map((stem) => stem && squash(stem).replace(/\d+$/, ''));
  return Boolean(stems[0] && stems[1] && !stems[0].includes(stems[1]) && !stems[1].includes(stems[0]));
}

function splitNamesakes(files: PageFile[]): PageFile[][] {
  const groups: PageFile[][] = [];
  for (const file of files) {
    const fitting = groups.filter((group) => !group.slice(0, 20).some((member) => areDistinct(member, file)));
    const alike = fitting.find(
      ([first]) =>
        first?.head.name === file.head.name &&
        first.head.parameters === file.head.parameters &&
        (!first.stem || first.stem === file.stem),
    );
    const home = alike ?? fitting[0];
    if (home) home.push(file);
    else groups.push([file]);
  }
  return groups;
}

/**
 * Joins an API that a newer source has moved to another header or filed under its tag, and a page that names no
 * header, to the one group that can be meant. Both must have a name in common, and no source in common.
 */
function joinMoved(groups: PageFile[][]): PageFile[][] {
  const namesOf = (group: PageFile[]): Set<string> =>
    new Set(
      group.flatMap(({ head }) =>
        [head.name, ...head.aliases].map((name) => `${nature(head.kind)} ${name.toLowerCase()}`),
      ),
    );
  const files = groups.flat();
  if (files.every(({ source, head }) => head.header && source === files[0]?.source)) return groups;
  const byName = new Map<string, PageFile[][]>();
  const kept: PageFile[][] = [];
  const headers = new Set(files.map(({ source, head }) => `${source} ${head.header}`));
  const ordered = groups.toSorted(
    (first, second) =>
      Number(!first[0]?.head.header) - Number(!second[0]?.head.header) ||
      compareCopies(first[0] as PageFile, second[0] as PageFile),
  );
  for (const group of ordered) {
    const { head, rank } = group[0] as PageFile;
    const names = namesOf(group);
    const formerIds = new Set(group.flatMap((file) => file.head.formerIds));
    const candidates = [...new Set([...names].flatMap((name) => byName.get(name)?.slice(0, 50) ?? []))].filter(
      (other) => {
        const newer = other[0] as PageFile;
        if (!mayHaveMoved(head, newer.head, newer.source === group[0]?.source)) return false;
        if (!head.header) return true;
        if (other.some(({ source }) => group.some((file) => file.source === source))) return false;
        if (newer.head.header === head.header)
          return (
            newer.head.aliases.includes(head.name) ||
            head.aliases.includes(newer.head.name) ||
            other.some((file) => file.head.formerIds.some((id) => formerIds.has(id)))
          );
        // The newer source has the old header too, so the API's absence from it means that it moved.
        return newer.head.name === head.name && newer.rank < rank && headers.has(`${newer.source} ${head.header}`);
      },
    );
    const sameHeader = candidates.filter(([first]) => first?.head.header === head.header);
    const target = only(sameHeader.length > 0 ? sameHeader : candidates);
    if (target) {
      target.push(...group);
      target.sort(compareCopies);
      continue;
    }
    kept.push(group);
    for (const name of names) addTo(byName, name, group);
  }
  return kept;
}

function shortHash(value: string): string {
  return digest(value).slice(0, 6);
}

/**
 * Of the APIs that would share an id, the first by kind keeps it, but one with a UID before any other.
 * The others' suffixes depend only on themselves.
 */
function assignIds(apis: Api[]): void {
  const taken = new Set(apis.map(({ id }) => id));
  for (const [id, rivals] of Map.groupBy(apis, (api) => api.id)) {
    if (rivals.length === 1) continue;
    const mark = ({ name, copies: [best] }: Api): string =>
      `${name} ${best?.head.copyMark ?? ''} ${best?.head.parameters} ${best?.head.titled ? best.file : best?.stem}`;
    const isNamedSo = ({ name, copies: [best] }: Api): number =>
      Number(Boolean(best?.stem && squash(best.stem).endsWith(squash(name))));
    const isOnlyTitled = ({ copies }: Api): number => Number(copies.every(({ head }) => head.titled));
    rivals.sort(
      (first, second) =>
        isOnlyTitled(first) - isOnlyTitled(second) ||
        API_KINDS.indexOf(first.kind) - API_KINDS.indexOf(second.kind) ||
        isNamedSo(second) - isNamedSo(first) ||
        compareText(mark(first), mark(second)),
    );
    for (const api of rivals.slice(1)) {
      const isOnlyOfKind = rivals.filter(({ kind }) => kind === api.kind).length === 1;
      api.displacedFrom = id;
      api.id = `${id}-${isOnlyOfKind ? api.kind : shortHash(mark(api))}`;
      while (taken.has(api.id)) api.id = `${id}-${shortHash(api.id)}`;
      taken.add(api.id);
    }
  }
}

/** When two files have one UID, a title that names something else is believed. */
function withTrueNames(files: PageFile[]): PageFile[] {
  const fitsTitle = ({ head: { name, titleName = '' } }: PageFile): boolean =>
    withoutOverload(name) === titleName || squash(withoutOverload(name)).endsWith(squash(titleName));
  const key = ({ source, head }: PageFile): string => `${source} ${head.header} ${head.name}`;
  const odd = files.filter((file) => !fitsTitle(file) && !file.head.aliases.includes(file.head.titleName ?? ''));
  const disputed = new Set(odd.map(({ head }) => head.name));
  const rightful = new Set(files.filter((file) => disputed.has(file.head.name) && fitsTitle(file)).map(key));
  const renamed = new Set(odd.filter((file) => rightful.has(key(file))));
  return files.map((file) =>
    renamed.has(file)
      ? { ...file, head: { ...file.head, name: file.head.titleName ?? '', learnName: undefined } }
      : file,
  );
}

function pageFileOf(origin: EditionFile): PageFile[] {
  const { source, file, result, edition } = origin;
  if (result.type !== 'page') return [];
  const stem = /(?:^|\/)(n[a-z]-[^/]+-[^/]+)\.md$/.exec(file.toLowerCase())?.[1];
  return [{ head: result.head, rank: edition.rank, source: source.name, file, stem, origin }];
}

/** Finds which files are copies of one API, ranks them, and gives each API its id. Sorted by id. */
export function groupApis(files: EditionFile[]): Api[] {
  const byName = Map.groupBy(
    withProcessorNames(withTrueNames(files.flatMap(pageFileOf))).sort(compareCopies),
    ({ head }) => `${head.header} ${nature(head.kind)} ${head.name.toLowerCase()}`,
  );
  const apis = joinMoved([...byName.values()].flatMap(splitNamesakes)).map((copies): Api => {
    const { name, kind } = (copies[0] as PageFile).head;
    const header = copies.find(({ head }) => head.header)?.head.header ?? 'unknown';
    const others = copies.flatMap(({ head }) => [
      ...head.aliases,
      ...(head.name.toLowerCase() === name.toLowerCase() ? [] : [head.name]),
    ]);
    const aliases = [...new Set(others)].filter((alias) => alias !== name).sort();
    const id = `${header}/${slugify(name) || shortHash(name)}`;
    return { type: 'api', id, name, header, kind, aliases, copies, files: copies.map(({ origin }) => origin) };
  });
  keepPlainIds(apis);
  assignIds(apis);
  useWrittenNames(apis);
  return apis.sort((first, second) => compareText(first.id, second.id));
}
