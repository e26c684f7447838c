// Takes out of the catalog the names that would lead a reader to the wrong page.
import { headerSlug } from '../../model/api-id.ts';
import type { Api } from '../group/api.ts';
import { isType } from '../page.ts';
import { type Catalog, idsNamedExactly, lookupIn } from './catalog.ts';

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

/** After the constants are in the catalog. A member may well be called after its callback or function. */
export function markCommonNames(catalog: Catalog, apis: Api[]): void {
  const lookup = lookupIn(catalog);
  for (const name of catalog.idsByMethodName.keys()) {
    const isClass = catalog.idsByName.has(`${name}::${name}`);
    if (!isClass) catalog.isCommonName.set(name, true);
  }
  for (const { header, copies } of apis) {
    const { parameters = '', fields = '' } = copies[0]?.head ?? {};
    for (const name of `${parameters},${fields}`.split(/[,.]/).filter((each) => /^[A-Z][a-z][^_]*$/.test(each))) {
      const isForeignType = (id: string): boolean => {
        const kind = catalog.kind.get(id) ?? 'function';
        return headerSlug(id) !== header && (isType(kind) || kind === 'typedef' || kind === 'macro');
      };
      const isListed = catalog.constantAddress.has(name);
      if (isListed || idsNamedExactly(lookup, name).some(isForeignType)) catalog.isCommonName.set(name, true);
    }
  }
}

/** A name that a current page shares with retired ones means the current one. */
export function preferCurrent(catalog: Catalog): void {
  const { idsByName, idsByAlias, idsByNeutralName, idsByLowerCase, idsByMethodName, retirement } = catalog;
  if (retirement.size === 0) return;
  for (const table of [idsByName, idsByAlias, idsByNeutralName, idsByLowerCase, idsByMethodName]) {
    for (const [name, ids] of table) {
      const current = ids.filter((id) => !retirement.has(id));
      if (current.length > 0) table.set(name, current);
    }
  }
}
