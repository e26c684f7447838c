// An API whose page names no header belongs to the header that declares it.
import { isCodeWord } from '../link/catalog.ts';
import { ENTRY_POINTS } from '../link/unique-names.ts';
import { withoutOverload } from '../page.ts';
import type { Chosen, DescribedApi } from './choose.ts';
import { slugOf } from './files.ts';
import type { ReadHeaders } from './read.ts';

const HOMELESS = 'unknown';

/** The name may be a coincidence. In a kit, which has nearly every word, it takes more to rule that out. */
function isBorneOut({ name, parameters }: DescribedApi, { declaration }: Chosen, isInKit: boolean): boolean {
  const declared = new Set(declaration.parameters?.map((each) => each.name.toLowerCase()));
  const described = parameters ? parameters.toLowerCase().split(',') : [];
  // Every driver has one, so no header is its home.
  if (ENTRY_POINTS.has(withoutOverload(name))) return false;
  if (!isInKit && isCodeWord(name)) return true;
  if (described.length === 0 || !declaration.parameters) return !isInKit || isCodeWord(name);
  return described.filter((each) => declared.has(each)).length * 2 >= Math.min(described.length, declared.size);
}

/**
 * The new id of each API that moves, by its old one. A member follows its type, and none takes another's id.
 * A declaration in the project's own headers no longer counts as foreign.
 */
export function findHomes(described: DescribedApi[], { library, choices, isOfKit }: ReadHeaders): Map<string, string> {
  const declaring = new Map(library.headers.map((header) => [`${header.source}:${header.file}`, header]));
  const headers = new Map<string, string>();
  for (const [index, api] of described.entries()) {
    const choice = choices[index];
    if (api.header !== HOMELESS || !choice || !('declaration' in choice)) continue;
    const header = declaring.get(`${choice.source}:${choice.file}`);
    if (!header || !isBorneOut(api, choice, isOfKit(header))) continue;
    choice.isForeign = isOfKit(header);
    headers.set(api.name, slugOf(header));
  }
  const taken = new Set(described.map(({ id }) => id));
  const homes = new Map<string, string>();
  for (const { id, name, header } of described) {
    const home = header === HOMELESS && (headers.get(name) ?? headers.get(name.replace(/::[^:]*$/, '')));
    const moved = home && home + id.slice(HOMELESS.length);
    if (moved && !taken.has(moved)) homes.set(id, moved);
  }
  return homes;
}

export function moveHome<Api extends Pick<DescribedApi, 'id' | 'header'>>(api: Api, homes: Map<string, string>): Api {
  const id = homes.get(api.id);
  return id ? { ...api, id, header: id.slice(0, id.indexOf('/')) } : api;
}
