// Which pages a newer edition of the same reference no longer has.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { squash } from '../clean/text-key.ts';
import { stemKey } from '../link/address.ts';
import type { Retirement } from '../link/catalog.ts';
import { addTo } from '../lists.ts';
import { isType, withoutOverload } from '../page.ts';
import type { Edition } from '../sources/editions.ts';
import { openSources, type Source } from '../sources/open.ts';
import type { Api, PageFile } from './api.ts';

/** A newer source is an edition of an older one when it has this share of its headers, and of their pages. */
const MIN_SHARE = 0.5;

const isIn = (api: Api, source: Source): boolean => api.files.some((file) => file.source === source);

/** Whether the source's header filter would let the file through. */
function scopeOf({ headers = [] }: Source): (copy: PageFile) => boolean {
  if (headers.length === 0) return () => true;
  const matches = picomatch(headers, { nocase: true });
  return ({ file }) => matches(file.split('/')[0] ?? '');
}

/**
 * The names of the pages that a header filter hides, among which a missing page may be. Nothing when they cannot be
 * known: only the chosen headers were fetched, or the source is the folder of one header.
 */
function hiddenNames(source: Source, headers: Set<string>): Set<string> | undefined {
  if (headers.size === 1 && source.root.toLowerCase().split(/[\\/]/).at(-1) === [...headers][0]) return undefined;
  if (!source.headers?.length) return new Set();
  const listed = new Set(source.files);
  const hidden = openSources([{ path: source.root }])[0]?.files.filter((file) => !listed.has(file)) ?? [];
  const names = hidden.map((file) => stemKey(posix.dirname(file), posix.basename(file, '.md')).name);
  return hidden.length > 0 ? new Set(names) : undefined;
}

/** The older source's copies that the newer one lacks; none unless it is an edition of the same reference. */
function lackedBy(newer: Source, headers: Set<string>, older: [Api, PageFile][]): [Api, PageFile][] {
  const isInScope = scopeOf(newer);
  const comparable = older.filter(([, copy]) => isInScope(copy));
  const oldHeaders = new Set(comparable.map(([, { head }]) => head.header));
  const shared = comparable.filter(([, { head }]) => headers.has(head.header));
  const isEdition =
    shared.length > 0 &&
    oldHeaders.intersection(headers).size >= oldHeaders.size * MIN_SHARE &&
    shared.filter(([api]) => isIn(api, newer)).length >= shared.length * MIN_SHARE;
  const lacked = isEdition ? comparable.filter(([api]) => !isIn(api, newer)) : [];
  if (lacked.length === 0) return [];

  // A file of the same path is still that page, even if it could not be read or now gives another name.
  const files = new Set(newer.files);
  const hidden = hiddenNames(newer, headers);
  return lacked.filter(([api, { file, head, stem }]) => {
    if (stem && files.has(file)) return false;
    if (!headers.has(head.header)) return headers.size > 1 || newer.files.some((each) => each.includes('/'));
    return hidden && ![api.name, ...api.aliases].some((name) => hidden.has(squash(name)));
  });
}

/** What a page and its successor have in common: a name, or an address that they once had. */
function likenesses({ name, kind, aliases, copies }: Api): string[] {
  const names = [withoutOverload(name), ...(isType(kind) ? aliases : [])];
  const formerIds = copies.flatMap(({ head }) => head.formerIds);
  return [...names.map((each) => `name ${each}`), ...formerIds.map((id) => `former ${id}`)];
}

function addSuccessors(apis: Api[], retired: Map<string, Retirement>): void {
  const byLikeness = new Map<string, Api[]>();
  for (const api of apis.filter(({ id }) => !retired.has(id))) {
    for (const likeness of new Set(likenesses(api))) addTo(byLikeness, likeness, api);
  }
  for (const api of apis) {
    const retirement = retired.get(api.id);
    if (!retirement) continue;
    const alike = likenesses(api).flatMap((likeness) => {
      const found = byLikeness.get(likeness) ?? [];
      // An address that several pages claim was copied from one to the next.
      return likeness.startsWith('former') && found.length > 1 ? [] : found;
    });
    retirement.successors = [...new Set(alike)].map(({ id, name }) => ({ id, name }));
  }
}

/** By id. */
export function findRetired(apis: Api[], editions: Edition[]): Map<string, Retirement> {
  const copies = apis.flatMap((api) => api.copies.map((copy): [Api, PageFile] => [api, copy]));
  const bySource = Map.groupBy(copies, ([, { origin }]) => origin.source);
  const dated = editions.filter(({ source, date }) => date && !source.isFile && bySource.has(source));
  const retired = new Map<string, Retirement>();
  for (const { source: newer, rank, date, family } of dated.toSorted((one, other) => other.rank - one.rank)) {
    const headers = new Set(bySource.get(newer)?.map(([, { head }]) => head.header));
    for (const older of dated) {
      if (older.rank <= rank || (family && older.family && family !== older.family)) continue;
      for (const [api, { head }] of lackedBy(newer, headers, bySource.get(older.source) ?? [])) {
        if (api.copies.some((copy) => copy.rank <= rank)) continue;
        retired.set(api.id, { source: newer.name, date, withHeader: !headers.has(head.header), successors: [] });
      }
    }
  }
  if (retired.size > 0) addSuccessors(apis, retired);
  return retired;
}

/** A list of pages with the retired ones marked, and at its end. */
export function retiredLast<Page extends { id: string }>(pages: Page[], retired: Map<string, unknown>): Page[] {
  const gone = pages.filter(({ id }) => retired.has(id)).map((page) => ({ ...page, retired: true }));
  return [...pages.filter(({ id }) => !retired.has(id)), ...gone];
}
