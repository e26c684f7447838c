// What a docset's index lists for each kind of page.
import { entryAnchor } from '../../model/anchor.ts';
import type { ArticleRecord } from '../../model/article.ts';
import { withPaths } from '../../model/constant-pages.ts';
import type { ConstantList } from '../../model/declared.ts';
import { groupName, listsConstants } from '../../model/groups.ts';
import type { ApiKind, ApiRecord, HeaderRecord } from '../../model/record.ts';
import type { Technology } from '../../model/technology.ts';

export interface DocsetEntry {
  name: string;
  /** One of Dash's entry types. */
  type: string;
  /** A file under `Documents`, perhaps with a fragment. */
  path: string;
}

/** Dash has no types of its own for a driver's request codes, so they share `Define`. */
const ENTRY_TYPES: Record<ApiKind, string> = {
  function: 'Function',
  method: 'Method',
  callback: 'Callback',
  macro: 'Macro',
  struct: 'Struct',
  union: 'Union',
  enum: 'Enum',
  typedef: 'Type',
  interface: 'Interface',
  class: 'Class',
  ioctl: 'Define',
  property: 'Property',
  message: 'Event',
  event: 'Event',
  irp: 'Define',
  oid: 'Define',
  tlv: 'Record',
  constant: 'Constant',
  constants: 'Section',
  variable: 'Variable',
  bugcheck: 'Error',
  rule: 'Test',
  command: 'Command',
  directive: 'Directive',
  section: 'Section',
  instruction: 'Instruction',
  element: 'Element',
};

const pageFile = (folder: string, id: string): string => `${folder}/${id}/index.html`;

function memberEntries({ id, name: owner, kind, members }: ApiRecord): DocsetEntry[] {
  return members
    .filter(({ name }) => /^[A-Za-z_][\w.]*$/.test(name))
    .map(({ name }) => ({
      // Both readers rank a match after a dot like one at the start.
      name: listsConstants(kind) ? name : `${owner}.${name}`,
      type: listsConstants(kind) ? 'Constant' : 'Field',
      path: `${pageFile('api', id)}#${entryAnchor('member', name)}`,
    }));
}

/** The API under each of its names, and its members. */
export function recordEntries(record: ApiRecord): DocsetEntry[] {
  const { id, name, kind, aliases } = record;
  // A tag would only repeat the name in every list of results.
  const names = [name, ...aliases.filter((alias) => alias !== `_${name}`)];
  const own = names.map((each) => ({ name: each, type: ENTRY_TYPES[kind], path: pageFile('api', id) }));
  return [...own, ...memberEntries(record)];
}

/** `described` has the names that lead to a description already, which says more than a row of this list. */
export function constantEntries(list: ConstantList, described: Set<string>): DocsetEntry[] {
  return withPaths(list)
    .filter(({ constant: { name, id } }) => !(id && described.has(name)))
    .map(({ constant: { name, kind }, path }) => ({
      name,
      type: kind === 'other' ? 'Constant' : 'Error',
      path: `${path.slice(1)}index.html#${name}`,
    }));
}

export function headerEntry({ slug, name }: HeaderRecord): DocsetEntry {
  const group = groupName(slug);
  return { name: group ?? name, type: group ? 'Category' : 'File', path: pageFile('api', slug) };
}

export function technologyEntry({ slug, title }: Technology): DocsetEntry {
  return { name: title, type: 'Category', path: pageFile('technologies', slug) };
}

export function articleEntry({ path, title }: ArticleRecord): DocsetEntry {
  return { name: title, type: 'Guide', path: pageFile('docs', path) };
}
