// A hit in words, with its address.
import { articlePath, technologyPath } from '../../model/addresses.ts';
import { entryAnchor } from '../../model/anchor.ts';
import { CONSTANT_LABELS, hex, ioctlRows } from '../../model/declared-text.ts';
import { KIND_LABELS } from '../../model/labels.ts';
import type { ApiKind } from '../../model/record.ts';
import type { RequirementRow } from '../../model/requirement-rows.ts';
import { apiPath, constantsPath, demoPath } from '../views/paths.ts';
import type { Hit } from './find/hit.ts';
import type { DecodedIoctl } from './find/numbers.ts';
import type { PageKind } from './index/format.ts';
import type { Reader } from './index/reader.ts';
import { squash } from './query.ts';

export interface Result {
  /** Of the page that it is on. */
  id: string;
  kind: PageKind;
  /** From the site's root, with the fragment. */
  path: string;
  title: string;
  /** What it is: `Function`, `Status code`, `Member`. */
  label: string;
  where: string;
  /** The alias or constant that matched, or the value. */
  detail: string;
  summary: string;
}

const PATHS: Partial<Record<PageKind, (id: string) => string>> = {
  article: articlePath,
  definitions: constantsPath,
  demo: demoPath,
  technology: technologyPath,
};

export function kindLabel(kind: string): string {
  return KIND_LABELS[kind as ApiKind]?.one ?? kind.charAt(0).toUpperCase() + kind.slice(1);
}

async function messageOf(reader: Reader, page: number, name: string): Promise<string | undefined> {
  const rows = await reader.rowsOf('messages', squash(name));
  return rows.find(([constant, list]) => constant === name && list === page)?.[2];
}

export async function resultOf(reader: Reader, { page, via, text, value, code = 'other', note }: Hit): Promise<Result> {
  const [id, name, kind, where, summary] = await reader.card(page);
  const path = (PATHS[kind] ?? apiPath)(id);
  const equals = [value && `= ${value}`, note].filter(Boolean).join(' ');
  const result: Result = { id, kind, path, title: name, label: kindLabel(kind), where, detail: equals, summary };
  const atMember = `${path}#${entryAnchor('member', text)}`;
  switch (via) {
    case 'definition':
      return {
        ...result,
        path: `${path}#${text}`,
        title: text,
        summary: (await messageOf(reader, page, text)) ?? summary,
        label: code === 'ioctl' ? 'IOCTL' : CONSTANT_LABELS[code],
      };
    case 'member':
      return { ...result, path: atMember, title: `${name}.${text}`, label: 'Member' };
    case 'constant':
      return { ...result, path: atMember, detail: `${text} ${equals}`.trim() };
    case 'entry':
      // An entry in a table has no id, but a browser can scroll to its words.
      return text ? { ...result, path: `${path}#:~:text=${encodeURIComponent(text)}`, detail: text } : result;
    case 'alias':
      return kind === 'header' || kind === 'definitions' ? result : { ...result, detail: text };
    default:
      return result;
  }
}

/** A heading, and the four fields. */
export function describeIoctl({ value, parts }: DecodedIoctl): { title: string; rows: RequirementRow[] } {
  return { title: `${hex(value, 8)} as an IOCTL`, rows: ioctlRows(parts) };
}
