// The catalog's tables on APIs.
import type { Api } from '../group/api.ts';
import type { Groups } from '../group/index.ts';
import { retiredLast } from '../group/retirements.ts';
import { addTo, only } from '../lists.ts';
import { shortName, withoutOverload } from '../page.ts';
import { stemKey } from './address.ts';
import { BASIC_TYPE, type Catalog, idsNamed, lookupIn } from './catalog.ts';
import { dropSharedNames, preferCurrent } from './unique-names.ts';

/** These are named after functions or ordinary words, so a mention of the name seldom means them. */
const UNMENTIONED_KINDS = new Set(['rule', 'element', 'instruction', 'constants']);
/** Not all of their pages say so. */
const UMDF1_HEADER = /^wudf(?!wdm)/;
/** Integers, characters and the like have pages, but a link to one from every signature would help nobody. */
const BASIC_HEADERS = new Set(['basetsd', 'ntdef', 'minwindef', 'windef', 'winnt']);
const PLAIN_TYPE = /^P?[UW]?(?:VOID|CHAR|SHORT|INT|LONG|BOOL|BYTE|D?WORD|SIZE_T|FLOAT|DOUBLE|HANDLE)/i;

/** Any header may repeat these. */
const WINDOWS_TYPE = /^(?:[LN]?P)?C?(?:VOID|BYTE|D?WORD|BOOL|[TW]?STR)$/;

function isPlainType({ name, header, aliases }: Api): boolean {
  return (
    (BASIC_HEADERS.has(header) && PLAIN_TYPE.test(name)) || [name, ...aliases].some((each) => WINDOWS_TYPE.test(each))
  );
}

/** Enters an API under every key by which it can be found. */
function addApi(catalog: Catalog, api: Api): void {
  const { id, name, kind, displacedFrom, header, aliases, copies, declaredOnly } = api;
  const add = (table: Map<string, string[]>, key: string): void => {
    if (table.get(key)?.at(-1) !== id) addTo(table, key, id);
  };
  catalog.name.set(id, name);
  catalog.kind.set(id, kind);
  const [framework] = (declaredOnly ?? copies[0]?.head)?.frameworks ?? [];
  if (framework) catalog.framework.set(id, framework === 'UMDF 1' ? 'umdf1' : 'wdf');
  else if (UMDF1_HEADER.test(header)) catalog.framework.set(id, 'umdf1');
  if (declaredOnly) catalog.isDeclaredOnly.set(id, true);
  if (declaredOnly && kind === 'typedef' && isPlainType(api)) return;

  const plainName = withoutOverload(name);
  // A page on one use of a name, as `IRP_MJ_READ (file systems)` is, yields to the page of the name itself.
  const isSecondary = name.includes(' (') || (displacedFrom && copies.every(({ head }) => head.titled));
  if (!BASIC_TYPE.test(name) && !UNMENTIONED_KINDS.has(kind))
    add(isSecondary ? catalog.idsByAlias : catalog.idsByName, plainName);
  for (const alias of aliases) add(catalog.idsByAlias, alias);
  if (kind === 'function' && /^\w+[a-z][AW]$/.test(name)) add(catalog.idsByNeutralName, name.slice(0, -1));
  for (const each of [plainName, ...aliases]) add(catalog.idsByLowerCase, each.toLowerCase());
  if (name.includes('::')) add(catalog.idsByMethodName, shortName(name));
  for (const { head, stem } of copies) {
    for (const former of head.formerIds) add(catalog.idsByFormerId, former);
    if (stem) add(catalog.idsByFileStem, stem);
    const addPaths = ({ letter, name }: ReturnType<typeof stemKey>): void => {
      add(catalog.idsByLearnPath, `${head.header || header}/${letter}/${name}`);
      add(catalog.idsByLearnPath, `${head.header || header}/${name}`);
    };
    for (const each of new Set([stem, head.learnName])) if (each) addPaths(stemKey(head.header, each));
    addPaths(stemKey('', `n?-${head.name}`));
  }
}

function addMethods(catalog: Catalog, { apis, retired }: Groups): void {
  for (const { id, name, kind, header, copies, declaredOnly } of apis.filter((api) => api.name.includes('::'))) {
    const owners = catalog.idsByName.get(withoutOverload(name).replace(/::[^:]*$/, ''));
    const owner = owners?.find((each) => each.startsWith(`${header}/`)) ?? only(owners);
    if (!owner) continue;
    catalog.owner.set(id, owner);
    if (kind === 'property' || kind === 'variable' || kind === 'event') continue;
    const summary = (declaredOnly ?? copies.find(({ head }) => head.summary)?.head)?.summary ?? '';
    addTo(catalog.methods, owner, { id, name, summary });
  }
  for (const [owner, methods] of catalog.methods) catalog.methods.set(owner, retiredLast(methods, retired));
}

/** A number that is labelled `IFoo::Bar` in one place also means that method where it is labelled `Bar`. */
function addMsdnNumbers(catalog: Catalog, apis: Api[]): void {
  for (const pair of new Set(apis.flatMap(({ copies }) => copies.flatMap(({ head }) => head.numberedLinks)))) {
    const [number = '', name = ''] = pair.split(' ');
    const id = only(idsNamed(lookupIn(catalog), name));
    if (id && !catalog.idsByMsdnNumber.get(number)?.includes(id)) addTo(catalog.idsByMsdnNumber, number, id);
  }
}

export function addApis(catalog: Catalog, groups: Groups): void {
  for (const api of groups.apis) addApi(catalog, api);
  for (const { id, header } of groups.apis) {
    const technology = groups.technologies.ofHeader.get(header);
    if (technology) catalog.technology.set(id, technology);
  }
  for (const [id, retirement] of groups.retired) catalog.retirement.set(id, retirement);
  addMethods(catalog, groups);
  addMsdnNumbers(catalog, groups.apis);
  preferCurrent(catalog);
  dropSharedNames(catalog, groups.apis);
}
