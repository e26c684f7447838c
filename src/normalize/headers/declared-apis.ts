// Makes APIs of the declarations that no page describes. A pointer typedef or a tag only leads to its type.
import type { Declaration, Found } from '../../declarations/facts.ts';
import type { ApiRecord } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import type { Api } from '../group/api.ts';
import { addTo, claimName, compareText } from '../lists.ts';
import { Log } from '../page.ts';
import { slugify } from '../read/identity.ts';
import { type Chosen, chosenOf, type Library, prefer } from './choose.ts';
import { kindOf, outlineOf } from './copy.ts';
import { slugOf } from './files.ts';
import { isOtherNameOf, namesOf } from './undescribed.ts';

export type DeclaredApi = Pick<Api, 'id' | 'name' | 'header' | 'kind' | 'aliases'> &
  Required<Pick<Api, 'declaredOnly'>>;

/** A page that a name can lead to. */
export type Owner = Pick<Api, 'id' | 'name' | 'header' | 'aliases'>;

export interface DeclaredApis {
  apis: { api: DeclaredApi; chosen: Chosen }[];
  /** The further names of described APIs, by id. */
  aliases: Map<string, string[]>;
}

/** Handles are pointers too, but types of their own. */
const POINTER_NAME = /^[LN]?P/;
const MAX_STEPS = 4;

function frameworksOf({ header: { name: file }, declaration }: Found, library: Library): ApiRecord['frameworks'] {
  const frameworks = library.find(declaration.name).flatMap(({ header }): ApiRecord['frameworks'] => {
    if (header.name !== file || !header.framework) return [];
    if (header.framework === 'KMDF') return ['KMDF'];
    return header.version ? [/^1\b/.test(header.version) ? 'UMDF 1' : 'UMDF 2'] : [];
  });
  return [...new Set(frameworks)].sort();
}

/** What it points to, or is only another name for. */
function meantBy({ name, kind, pointee, target, syntax, condition }: Declaration): string | undefined {
  if (syntax.startsWith('#'))
    return !condition && syntax.startsWith(`#define ${name} ${target}\n`) ? target : undefined;
  if (!POINTER_NAME.test(name)) return undefined;
  return kind === 'callback' ? target : pointee;
}

/** WDF calls each function through a pointer whose type is named after it, and which no driver uses. */
function withoutPlumbing(found: Found[], described: Owner[]): Found[] {
  const names = [...described, ...found.map(({ declaration }) => declaration)].map(({ name }) => name);
  const plumbing = new Set(names.filter((name) => /[a-z]/.test(name)).map((name) => `PFN_${name.toUpperCase()}`));
  const isPlumbing = ({ name, parameters }: Declaration): boolean =>
    plumbing.has(name) && parameters?.[0]?.name === 'DriverGlobals';
  return found.filter(({ declaration }) => !isPlumbing(declaration));
}

/** The name of the page that a declaration is only another way to: its own typedef, or what it points to. */
function leadsTo({ declaration }: Found, pageNames: Map<string, string>, described: Set<string>): string | undefined {
  const meant = meantBy(declaration) ?? '';
  const keepsOwnPage = declaration.syntax.startsWith('#') && !isOtherNameOf(declaration.name, meant, described);
  const candidates = [...namesOf(declaration), keepsOwnPage ? '' : meant].map((name) => pageNames.get(name));
  return candidates.find((name) => name !== undefined && name !== declaration.name);
}

/** A page also shows the typedefs and the `#define`s that lead to it. */
function withPointers(declaration: Declaration, others: Declaration[]): Declaration {
  const names = new Set([declaration, ...others].flatMap(namesOf));
  names.delete(declaration.name);
  const lines = others.flatMap(({ kind, syntax }) => {
    if (syntax.startsWith('#define')) return syntax.split('\n', 1);
    return kind === 'typedef' ? syntax : [];
  });
  const syntax = [declaration.syntax, [...new Set(lines)].sort().join('\n')].filter(Boolean).join('\n\n');
  return { ...declaration, aliases: [...names].sort(), syntax };
}

/** Splits off those that lead elsewhere, by the name of the page that they lead to. */
function foldPointers(found: Found[], described: Owner[]): { kept: Found[]; folded: Map<string, Found[]> } {
  // Of the owners of a name the last wins: a described page, then a typedef over its tag.
  const own = found.map(({ declaration }) => declaration);
  const pageNames = new Map(own.map(({ name }) => [name, name]));
  for (const { name, aliases = [] } of [...own, ...described]) for (const alias of aliases) pageNames.set(alias, name);
  for (const { name } of described) pageNames.set(name, name);
  const hasPage = new Set(described.map(({ name }) => name));
  const others = found.filter(({ declaration }) => !hasPage.has(declaration.name));
  const steps = new Map(others.map((each) => [each.declaration.name, leadsTo(each, pageNames, hasPage)]));
  const [kept, folded] = [[] as Found[], new Map<string, Found[]>()];
  for (const each of found) {
    let end = hasPage.has(each.declaration.name) ? each.declaration.name : leadsTo(each, pageNames, hasPage);
    for (let step = 0; end && steps.get(end) && step < MAX_STEPS; step++) end = steps.get(end);
    if (end && !steps.get(end)) addTo(folded, end, each);
    else kept.push(each);
  }
  return { kept, folded };
}

/** Described APIs keep their ids, and the others' do not depend on the order in which they were found. */
export function declaredApis(found: Found[], described: Owner[], takenIds: string[], library: Library): DeclaredApis {
  const { kept, folded } = foldPointers(withoutPlumbing(found, described), described);
  const aliases = new Map<string, string[]>();
  for (const [name, owners] of Map.groupBy(described, (owner) => owner.name)) {
    for (const { header, declaration } of folded.get(name) ?? []) {
      const [{ id }] = prefer(owners, (owner) => owner.header === slugOf(header)) as [Owner];
      for (const alias of namesOf(declaration)) addTo(aliases, id, alias);
    }
  }

  const taken = new Set(takenIds);
  const sortKey = ({ declaration }: Found): string => `${declaration.name} ${declaration.syntax}`;
  const apis = kept
    .sort((first, second) => compareText(sortKey(first), sortKey(second)))
    .map((each) => {
      const pointers = folded.get(each.declaration.name)?.map(({ declaration }) => declaration) ?? [];
      const declaration = withPointers(each.declaration, pointers);
      const { name, aliases = [] } = declaration;
      const [header, kind] = [slugOf(each.header), kindOf(declaration)];
      const plainId = `${header}/${slugify(name) || digest(name).slice(0, 6)}`;
      const id = claimName(taken.has(plainId) ? `${plainId}-${kind}` : plainId, taken);
      const declaredOnly = {
        summary: outlineOf(declaration, new Log()).summary,
        frameworks: frameworksOf(each, library),
      };
      return { api: { id, name, header, kind, aliases, declaredOnly }, chosen: chosenOf({ ...each, declaration }) };
    });
  return { apis, aliases };
}
