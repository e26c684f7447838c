import type { ApiKind, ApiRecord } from '../../model/record.ts';
import type { FoundImage } from './images.ts';

/** `page` is an API's id or an article's address. `elsewhere` is an address to try instead of the written one. */
export interface Located {
  page?: string;
  elsewhere?: string;
}

/** That a newer edition lacks a page. */
export interface Retirement {
  /** The newest edition without the page. */
  source: string;
  date?: string;
  /** It lacks the page's whole header. */
  withHeader: boolean;
  /** The current pages that share a name or a former address with this one. */
  successors: { id: string; name: string }[];
}

/** Everything that linking one page needs to know about the others. It is plain data, so that it can go to a thread. */
export class Catalog {
  // By an API's id.
  readonly name = new Map<string, string>();
  readonly kind = new Map<string, ApiKind>();
  readonly technology = new Map<string, string>();
  readonly framework = new Map<string, 'umdf1' | 'wdf'>();
  readonly isDeclaredOnly = new Map<string, true>();
  readonly owner = new Map<string, string>();
  readonly methods = new Map<string, ApiRecord['methods']>();
  readonly retirement = new Map<string, Retirement>();

  // The ids of the APIs that a name or a part of an address can mean.
  readonly idsByName = new Map<string, string[]>();
  readonly idsByAlias = new Map<string, string[]>();
  /** `Foo` for `FooA` and `FooW`. */
  readonly idsByNeutralName = new Map<string, string[]>();
  readonly idsByLowerCase = new Map<string, string[]>();
  readonly idsByMethodName = new Map<string, string[]>();
  readonly idsByFormerId = new Map<string, string[]>();
  readonly idsByFileStem = new Map<string, string[]>();
  readonly idsByLearnPath = new Map<string, string[]>();
  readonly idsByMsdnNumber = new Map<string, string[]>();

  /** Names such as `GetContext` or `FilterType`, which other headers use for something of their own. */
  readonly isCommonName = new Map<string, true>();

  // Addresses on the site.
  readonly articlesByFormerId = new Map<string, string[]>();
  readonly articlesByTitle = new Map<string, string[]>();
  readonly headerAddress = new Map<string, string>();
  readonly technologyAddress = new Map<string, string>();
  readonly constantAddress = new Map<string, string>();
  /** By a constant's name. */
  readonly explanationAddress = new Map<string, string>();

  // By `pathKey`.
  readonly documentByPath = new Map<string, Located>();
  readonly isSourceFolder = new Map<string, true>();

  /** By `imageKey`. */
  readonly image = new Map<string, FoundImage>();
  readonly documentByUrl = new Map<string, Located>();
  /** By the `pathKey` or the page of a file that gave several pages, followed by an `anchorKey`. */
  readonly pageByFragment = new Map<string, string>();
  /** By page. They stay JSON, as few are ever opened. */
  readonly anchors = new Map<string, string>();
}

export type Table = keyof Catalog;
type Answer<Name extends Table> = ReturnType<Catalog[Name]['get']>;

/** The only way in which linking reads the catalog, so that the cache can tell which answers a page depends on. */
export type Lookup = <Name extends Table>(table: Name, key: string) => Answer<Name>;

export function lookupIn(catalog: Catalog, onAsked?: (table: Table, key: string) => void): Lookup {
  return (table, key) => {
    onAsked?.(table, key);
    return catalog[table].get(key) as Answer<typeof table>;
  };
}

export const pathKey = (source: string, path: string): string => `${source}:${path}`;

/** A few pages are misnamed after their return type, and every signature would link to them. */
export const BASIC_TYPE = /^(?:P?VOID|BOOL(?:EAN)?|U?LONG|U?INT|DWORD|NTSTATUS|HRESULT)$/;

/** The APIs that a name stands for. Their own names come before other APIs' aliases. */
export function idsNamedExactly(lookup: Lookup, name: string): string[] {
  return lookup('idsByName', name) ?? lookup('idsByAlias', name) ?? lookup('idsByNeutralName', name) ?? [];
}

/** For a link's label, whose author may have got the case wrong. */
export function idsNamed(lookup: Lookup, name: string): string[] {
  const exact = idsNamedExactly(lookup, name);
  return exact.length === 0 && isCodeWord(name) ? (lookup('idsByLowerCase', name.toLowerCase()) ?? []) : exact;
}

/** Unlike `Location` or `IRP`, these cannot be ordinary words. */
export function isCodeWord(word: string): boolean {
  return /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|\w_|::|^[A-Z\d]{7,}$/.test(word);
}
