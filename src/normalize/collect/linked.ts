import type { Flaw } from '../../model/report.ts';
import { digest } from '../../system/store.ts';
import type { RecordEntry } from '../api.ts';
import type { Group } from '../group/index.ts';
import type { GroupedOverview } from '../group/overviews.ts';
import type { RegistrationHints } from '../link/registration.ts';
import type { Finding } from '../page.ts';
import type { OverviewRecord } from '../prose-records.ts';
import type { TypeUse } from './type-uses.ts';

/** What merging and linking made of one group. */
export interface Linked {
  /** The record, less the fields that depend on other records. */
  json: Uint8Array;
  /** Of `json`. */
  hash: string;
  header?: string;
  references?: string[];
  registration?: RegistrationHints;
  typeUses?: TypeUse[];
  hasSyntax?: boolean;
  auditedParagraphs?: number;
  /** For each of the group's files. */
  findings: Finding[][];
  /** Those in the comments of its C header. */
  headerFlaws?: Flaw[];
}

export type LinkedOf = (group: Group) => Linked;

const decoder = new TextDecoder();

export function overviewRecord(overview: GroupedOverview | undefined, linkedOf: LinkedOf): OverviewRecord {
  return overview ? JSON.parse(decoder.decode(linkedOf(overview).json)) : { overview: '', sources: [] };
}

/** Completes a record with `fields`, which change only when `basis` does. */
export function entryOf<Record>(
  id: string,
  { json, hash }: Linked,
  fields: Partial<Record>,
  basis: unknown,
): RecordEntry<Record> {
  return {
    id,
    hash: digest(JSON.stringify([hash, basis])),
    load: () => ({ ...JSON.parse(decoder.decode(json)), ...fields }),
  };
}
