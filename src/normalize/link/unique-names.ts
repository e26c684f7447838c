// Takes out of the catalog the names that would lead a reader to the wrong page.
import type { Api } from '../group/apis.ts';
import type { Catalog } from './catalog.ts';
import { type Retirement, retiredKey, retiredLast } from './retired.ts';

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
    catalog.delete(`alias:${name}`);
    catalog.delete(`lower:${name.toLowerCase()}`);
    if (ENTRY_POINTS.has(name)) catalog.delete(`name:${name}`);
  }
}

/** Notes the retired pages. A name that a current page has too means that one. */
export function noteRetired(catalog: Catalog, retired: Map<string, Retirement>): void {
  if (retired.size === 0) return;
  for (const [key, value] of catalog) {
    if (key.startsWith('methods:')) catalog.set(key, JSON.stringify(retiredLast(JSON.parse(value), retired)));
    if (!value.includes(' ') || !/^(?:name|alias|lower|method):/.test(key)) continue;
    const current = value.split(' ').filter((id) => !retired.has(id));
    if (current.length > 0) catalog.set(key, current.join(' '));
  }
  for (const [id, retirement] of retired) catalog.set(retiredKey(id), JSON.stringify(retirement));
}
