// Fetches the name index and its summaries, in the browser.
import { entryAnchor } from '../anchors.ts';
import { withBase } from '../base.ts';
import { apiPath, NAMES_PATH, summariesPath } from '../paths.ts';
import { fetchJson } from './fetch-json.ts';
import { type NameHit, Role, type Term, termsOf } from './match.ts';
import { type NamedPage, type PackedNames, unpackNames } from './name-index.ts';

export interface Names {
  pages: NamedPage[];
  terms: Term[];
}

let names: Promise<Names> | undefined;
const summaries = new Map<number, Promise<Record<string, string>>>();

export function loadNames(): Promise<Names> {
  names ??= fetchJson<PackedNames>(NAMES_PATH).then(
    (packed) => {
      const pages = unpackNames(packed);
      return { pages, terms: termsOf(pages) };
    },
    (error) => {
      names = undefined;
      throw error;
    },
  );
  return names;
}

/** Empty when it cannot be had: a result is still of use without it. */
export async function loadSummary({ id, summaries: file }: NamedPage): Promise<string> {
  if (file === undefined) return '';
  if (!summaries.has(file))
    summaries.set(
      file,
      fetchJson<Record<string, string>>(summariesPath(file)).catch(() => ({})),
    );
  return (await summaries.get(file))?.[id] ?? '';
}

export function hrefOf({ page, role, text }: NameHit): string {
  return withBase(apiPath(page.id)) + (role === Role.constant ? `#${entryAnchor('member', text)}` : '');
}
