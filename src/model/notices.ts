import type { ApiRecord, Notice } from './record.ts';

export function hasNotice({ notices }: Pick<ApiRecord, 'notices'>, kind: Notice['kind']): boolean {
  return notices.some((notice) => notice.kind === kind);
}
