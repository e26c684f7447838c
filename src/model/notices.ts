import type { ApiRecord, Notice } from './record.ts';

export function hasNotice({ notices }: Pick<ApiRecord, 'notices'>, kind: Notice['kind']): boolean {
  return notices.some((notice) => notice.kind === kind);
}

/** A page's name for a list that has no room for a badge. */
export function listedName({ name, retired }: { name: string; retired?: boolean }): string {
  return retired ? `${name} (retired page)` : name;
}
