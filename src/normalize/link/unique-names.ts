// Takes out of the catalog the names that would lead a reader to the wrong page.
import type { Api } from '../group/api.ts';
import type { Catalog } from './catalog.ts';

/** Every driver or DLL has its own, so a page of that name is about one kind of them. */
export const ENTRY_POINTS = new Set([
  'DriverEntry',
  'DllMain',
  'DllInitialize',
  'DllUnload',
  'DllGetClassObject',
  'DllCanUnloadNow',
]);

/** A callback's role is a common noun when parameters in this many other headers are called so. */
const MIN_HEADERS_OF_COMMON_ROLE = 3;

/** Such as `CompletionRoutine`, which one callback goes by and many kinds of driver implement. */
function commonRoles(apis: Api[]): string[] {
  const headersByRole = new Map<string, Set<string>>();
  for (const { kind, aliases, header } of apis) {
    if (kind === 'callback') for (const alias of aliases) headersByRole.set(alias, new Set([header]));
  }
  for (const { header, copies } of apis) {
    for (const parameter of copies[0]?.head.parameters.split(',') ?? []) headersByRole.get(parameter)?.add(header);
  }
  return [...headersByRole].filter(([, headers]) => headers.size > MIN_HEADERS_OF_COMMON_ROLE).map(([role]) => role);
}

export function dropSharedNames(catalog: Catalog, apis: Api[]): void {
  for (const name of [...ENTRY_POINTS, ...commonRoles(apis)]) {
    catalog.idsByAlias.delete(name);
    catalog.idsByLowerCase.delete(name.toLowerCase());
    if (ENTRY_POINTS.has(name)) catalog.idsByName.delete(name);
  }
}

/** A name that a current page shares with retired ones means the current one. */
export function preferCurrent({ idsByName, idsByAlias, idsByLowerCase, idsByMethodName, retirement }: Catalog): void {
  if (retirement.size === 0) return;
  for (const table of [idsByName, idsByAlias, idsByLowerCase, idsByMethodName]) {
    for (const [name, ids] of table) {
      const current = ids.filter((id) => !retirement.has(id));
      if (current.length > 0) table.set(name, current);
    }
  }
}
