import type { ApiRecord, Notice } from './record.ts';

type Referrer = ApiRecord['referencedBy'][number];

export function hasNotice({ notices }: Pick<ApiRecord, 'notices'>, kind: Notice['kind']): boolean {
  return notices.some((notice) => notice.kind === kind);
}

/** A page's name for a list that has no room for a badge. */
export function listedName({ name, retired }: { name: string; retired?: boolean }): string {
  return retired ? `${name} (retired page)` : name;
}

/** The same, with its header's folder where another page of the list has its name. */
export function distinctName(page: Referrer, list: Referrer[]): string {
  const hasNamesake = list.some(({ id, name }) => name === page.name && id !== page.id);
  return listedName(hasNamesake ? { ...page, name: `${page.name} (${page.id.split('/')[0]})` } : page);
}
