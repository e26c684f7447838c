import type { Api } from '../merge/group.ts';
import { shortName, withoutOverload } from '../page.ts';
import { stemKey } from './address.ts';

/**
 * Everything that linking one page needs to know about the others, as flat text, so that it can go to a worker and
 * so that the cache can tell which answers a page depended on. Several ids under one key are joined by spaces.
 */
export type Catalog = Map<string, string>;
export type Lookup = (key: string) => string | undefined;

/** A few pages are misnamed after their return type, and every signature would link to them. */
const BASIC_TYPE = /^(?:P?VOID|BOOL(?:EAN)?|U?LONG|U?INT|DWORD|NTSTATUS|HRESULT)$/;

export function idsOf(lookup: Lookup, key: string): string[] {
  return lookup(key)?.split(' ') ?? [];
}

export function onlyId(lookup: Lookup, key: string): string | undefined {
  const ids = lookup(key);
  return ids?.includes(' ') ? undefined : ids;
}

/** The name in a link's label: `WdfDeviceCreate function` and `Foo()` give their first word. */
export function labelName(label: string): string | undefined {
  return /^\*?([A-Za-z_]\w*(?:::~?\w+)?)(?:\(\)| (?:function|routine|method|macro|callback(?: function)?|structure|union|enumeration|interface|class|IOCTL))?$/.exec(
    label,
  )?.[1];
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

export function buildCatalog(apis: Api[], headers: string[], images: Map<string, string>): Catalog {
  const sets = new Map<string, Set<string>>();
  const add = (key: string, id: string): void => {
    if (!sets.get(key)?.add(id)) sets.set(key, new Set([id]));
  };
  const catalog: Catalog = new Map(images);
  for (const header of headers) catalog.set(`header:${header}`, header);

  for (const { id, name, header, aliases, copies } of apis) {
    catalog.set(`page:${id}`, name);
    const [framework] = copies[0]?.head.frameworks ?? [];
    if (framework) catalog.set(`generation:${id}`, framework === 'UMDF 1' ? 'com' : 'wdf');
    if (!BASIC_TYPE.test(name)) add(`name:${withoutOverload(name)}`, id);
    for (const alias of aliases) add(`alias:${alias}`, id);
    for (const each of [withoutOverload(name), ...aliases]) add(`lower:${each.toLowerCase()}`, id);
    if (name.includes('::')) add(`method:${shortName(name)}`, id);
    for (const { head, stem } of copies) {
      for (const former of head.formerIds) add(`former:${former}`, id);
      if (stem) add(`file:${stem}`, id);
      const keys = [stem, head.learnName].flatMap((each) => (each ? [stemKey(head.header, each)] : []));
      for (const key of [...keys, stemKey('', `n?-${head.name}`)]) {
        add(`path:${head.header || header}/${key.letter}/${key.name}`, id);
        add(`path:${head.header || header}/${key.name}`, id);
      }
    }
  }
  const lookup: Lookup = (key) => (sets.has(key) ? [...(sets.get(key) ?? [])].join(' ') : undefined);

  const methods = new Map<string, { id: string; name: string; summary: string }[]>();
  for (const { id, name, header, copies } of apis) {
    const owners = name.includes('::') ? idsOf(lookup, `name:${withoutOverload(name).replace(/::[^:]*$/, '')}`) : [];
    const owner = owners.find((each) => each.startsWith(`${header}/`)) ?? (owners.length === 1 ? owners[0] : undefined);
    if (!owner) continue;
    catalog.set(`owner:${id}`, owner);
    const method = { id, name, summary: copies.find(({ head }) => head.summary)?.head.summary ?? '' };
    if (!methods.get(owner)?.push(method)) methods.set(owner, [method]);
  }
  for (const [owner, list] of methods) catalog.set(`methods:${owner}`, JSON.stringify(list));

  // A number that is labelled `IFoo::Bar` in one place also means that method where it is labelled `Bar`.
  for (const pair of new Set(apis.flatMap(({ copies }) => copies.flatMap(({ head }) => head.numberedLinks)))) {
    const [number, name = ''] = pair.split(' ');
    const [id, second] = idsNamed(lookup, name);
    if (id && !second) add(`number:${number}`, id);
  }
  for (const [key, ids] of sets) catalog.set(key, [...ids].join(' '));
  return catalog;
}
