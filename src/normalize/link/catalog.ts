import type { Api } from '../group/apis.ts';
import { shortName, withoutOverload } from '../page.ts';
import { stemKey } from './address.ts';

/**
 * Everything that linking one page needs to know about the others, as flat text, so that it can go to a worker and
 * so that the cache can tell which answers a page depended on. Several ids under one key are joined by spaces.
 */
export type Catalog = Map<string, string>;
export type Lookup = (key: string) => string | undefined;

/** A few pages are misnamed after their return type, and every signature would link to them. */
export const BASIC_TYPE = /^(?:P?VOID|BOOL(?:EAN)?|U?LONG|U?INT|DWORD|NTSTATUS|HRESULT)$/;

/** These are named after functions or ordinary words, so a mention of the name seldom means them. */
const UNMENTIONED_KINDS = new Set(['rule', 'element', 'instruction', 'constants']);

export function idsOf(lookup: Lookup, key: string): string[] {
  return lookup(key)?.split(' ') ?? [];
}

export function onlyId(lookup: Lookup, key: string): string | undefined {
  const ids = lookup(key);
  return ids?.includes(' ') ? undefined : ids;
}

/** The APIs that a name stands for. Their own names come before other APIs' aliases. */
export function idsNamedExactly(lookup: Lookup, name: string): string[] {
  return (lookup(`name:${name}`) ?? lookup(`alias:${name}`))?.split(' ') ?? [];
}

/** For a link's label, whose author may have got the case wrong. */
export function idsNamed(lookup: Lookup, name: string): string[] {
  const exact = idsNamedExactly(lookup, name);
  return exact.length === 0 && isCodeWord(name) ? idsOf(lookup, `lower:${name.toLowerCase()}`) : exact;
}

/** UMDF 1 has its own copy of many KMDF types, and a driver can use only those of its own framework. */
export function usableFrom(lookup: Lookup, pageId: string, ids: string[]): string[] {
  const own = ids.length > 1 ? lookup(`generation:${pageId}`) : undefined;
  const usable = own ? ids.filter((id) => (lookup(`generation:${id}`) ?? own) === own) : ids;
  return usable.length > 0 ? usable : ids;
}

/** Unlike `Location` or `IRP`, these cannot be ordinary words. */
export function isCodeWord(word: string): boolean {
  return /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|\w_|::|^[A-Z\d]{7,}$/.test(word);
}

/** Every key under which an API can be found. */
function keysOf({ name, kind, displacedFrom, header, aliases, copies }: Api): Set<string> {
  const keys = new Set<string>();
  const plainName = withoutOverload(name);
  // A page on one use of a name, as `IRP_MJ_READ (file systems)` is, yields to the page of the name itself.
  const isSecondary = name.includes(' (') || (displacedFrom && copies.every(({ head }) => head.titled));
  if (!BASIC_TYPE.test(name) && !UNMENTIONED_KINDS.has(kind))
    keys.add(`${isSecondary ? 'alias' : 'name'}:${plainName}`);
  keys.add(`lower:${plainName.toLowerCase()}`);
  for (const alias of aliases) keys.add(`alias:${alias}`).add(`lower:${alias.toLowerCase()}`);
  if (name.includes('::')) keys.add(`method:${shortName(name)}`);
  for (const { head, stem } of copies) {
    for (const former of head.formerIds) keys.add(`former:${former}`);
    if (stem) keys.add(`file:${stem}`);
    const addPaths = ({ letter, name }: ReturnType<typeof stemKey>): void => {
      keys.add(`path:${head.header || header}/${letter}/${name}`).add(`path:${head.header || header}/${name}`);
    };
    for (const each of new Set([stem, head.learnName])) if (each) addPaths(stemKey(head.header, each));
    addPaths(stemKey('', `n?-${head.name}`));
  }
  return keys;
}

export function buildCatalog(apis: Api[], headers: string[], images: Map<string, string>): Catalog {
  const catalog: Catalog = new Map(images);
  const lookup: Lookup = (key) => catalog.get(key);
  const add = (key: string, id: string): void => {
    const others = catalog.get(key);
    catalog.set(key, others ? `${others} ${id}` : id);
  };
  for (const header of headers) catalog.set(`header:${header}`, header);

  for (const api of apis) {
    catalog.set(`page:${api.id}`, api.name);
    const [framework] = api.copies[0]?.head.frameworks ?? [];
    if (framework) catalog.set(`generation:${api.id}`, framework === 'UMDF 1' ? 'com' : 'wdf');
    for (const key of keysOf(api)) add(key, api.id);
  }

  const methods = new Map<string, { id: string; name: string; summary: string }[]>();
  for (const { id, name, kind, header, copies } of apis) {
    const owners = name.includes('::') ? idsOf(lookup, `name:${withoutOverload(name).replace(/::[^:]*$/, '')}`) : [];
    const owner = owners.find((each) => each.startsWith(`${header}/`)) ?? (owners.length === 1 ? owners[0] : undefined);
    if (!owner) continue;
    catalog.set(`owner:${id}`, owner);
    if (kind === 'property' || kind === 'variable' || kind === 'event') continue;
    const method = { id, name, summary: copies.find(({ head }) => head.summary)?.head.summary ?? '' };
    if (!methods.get(owner)?.push(method)) methods.set(owner, [method]);
  }
  for (const [owner, list] of methods) catalog.set(`methods:${owner}`, JSON.stringify(list));

  // A number that is labelled `IFoo::Bar` in one place also means that method where it is labelled `Bar`.
  for (const pair of new Set(apis.flatMap(({ copies }) => copies.flatMap(({ head }) => head.numberedLinks)))) {
    const [number, name = ''] = pair.split(' ');
    const [id, second] = idsNamed(lookup, name);
    if (id && !second && !idsOf(lookup, `number:${number}`).includes(id)) add(`number:${number}`, id);
  }
  return catalog;
}
