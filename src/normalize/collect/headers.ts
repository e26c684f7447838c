import { RECORD_FORMAT_VERSION } from '../../model/constants.ts';
import { groupName } from '../../model/groups.ts';
import type { HeaderRecord } from '../../model/record.ts';
import type { Groups } from '../group/index.ts';
import { type LinkedOf, overviewRecord } from './linked.ts';

export function buildHeaders({ apis, headers }: Groups, linkedOf: LinkedOf): HeaderRecord[] {
  const fileNames = new Map(apis.map((api) => [api.header, linkedOf(api).header]));
  return [...headers].map(([slug, overview]) => ({
    formatVersion: RECORD_FORMAT_VERSION,
    slug,
    name: groupName(slug) ?? fileNames.get(slug) ?? '',
    ...overviewRecord(overview, linkedOf),
  }));
}
