// Decides which declarations are shown although no page describes them.
import { identityOf } from '../../declarations/describe/index.ts';
import type { Declaration, Declarations, Found, Header } from '../../declarations/facts.ts';
import { type Library, prefer, shownForm } from './choose.ts';
import { BASE_HEADERS, isInEveryDriver, slugOf } from './files.ts';

export interface Demand {
  /** Whether the user named the header as a source, so that all of it is shown. */
  isSource: (header: Header) => boolean;
  /** Whether the pages are for drivers, and so the headers that every driver includes are shown. */
  isForDrivers: boolean;
  /** Whether it is a header of a kit that has pages. */
  isDocumented: (header: Header) => boolean;
  /** The names that have a page. */
  described: Set<string>;
  /** The declarations on those pages. */
  shown: Declaration[];
  /** The names in their prose and code. */
  mentions: string[];
}

/** An annotation, or the structure that `DECLARE_HANDLE` makes up so that handles differ in type. */
const NO_API = /^_[A-Z]\w*[a-z]\w*_$|^__(?:drv|in|out|deref|field|analysis)|__$/;
/** Many headers repeat what these declare, for programs that lack them. */
const USER_HEADERS = ['minwindef.h', 'windef.h', 'winnt.h', 'winerror.h'];

export const namesOf = ({ name, aliases = [] }: Declaration): string[] => [name, ...aliases];

/** A `#define` leads to a described API, or to a numbered version of itself. What else it stands for is the lesser name. */
export const isOtherNameOf = (name: string, target: string, described: Set<string>): boolean =>
  described.has(target) || target.replace(/\d+$/, '') === name;

/** The types, macros and functions that its text names. */
function namesIn({ syntax, parameters = [], members = [] }: Declaration): string[] {
  const own = new Set([...parameters, ...members].map(({ name }) => name.split('.').at(-1)));
  const code = syntax.replace(/^#(?:if|el).*|"[^"\n]*"|(?:\.|->)\w+/gm, '');
  return (code.match(/\b[A-Za-z_]\w*/g) ?? []).filter((word) => !own.has(word));
}

/** Of the declarations of one name, the one that a driver most likely gets. */
function likeliest(found: Found[], library: Library): Found | undefined {
  const forms = found.map((each) => shownForm(each, library));
  let likely = forms.filter(({ declaration: { kind, name } }) => kind !== 'constant' && !NO_API.test(name));
  likely = prefer(likely, ({ declaration }) => !declaration.condition);
  likely = prefer(likely, ({ header }) => header.framework !== 'UMDF');
  likely = prefer(likely, ({ header }) => !library.isFallback(header));
  likely = prefer(likely, ({ declaration }) => declaration.members !== undefined);
  likely = prefer(likely, ({ declaration }) => declaration.kind !== 'macro');
  // Of a type, the typedef that people write rather than the bare tag.
  likely = prefer(likely, ({ declaration }) => declaration.aliases !== undefined);
  const basic = [...BASE_HEADERS, ...USER_HEADERS]
    .map((name) => likely.find(({ header }) => header.name === name))
    .find(Boolean);
  // Unrelated headers may each have their own thing of that name.
  const isOne = (keyOf: (each: Found) => string): boolean => new Set(likely.map(keyOf)).size === 1;
  const isClear = isOne(({ header }) => header.name) || isOne(({ declaration }) => declaration.syntax);
  return basic ?? (isClear ? likely[0] : undefined);
}

/** Every declaration of the headers that are sources, once for each header's name and each overload. */
export function allUndescribed(
  library: Library & Declarations,
  { isSource, described }: Pick<Demand, 'isSource' | 'described'>,
): Found[] {
  const all = library.headers
    .filter(isSource)
    .flatMap((header) => library.declaredIn(header).map((declaration) => ({ header, declaration })));
  const keyOf = ({ header, declaration }: Found): string =>
    `${slugOf(header)} ${declaration.kind === 'method' || declaration.namespace ? identityOf(declaration) : declaration.name}`;
  const undescribed = all.filter(({ declaration }) => !described.has(declaration.name));
  return [...Map.groupBy(undescribed, keyOf).values()].flatMap((found) => likeliest(found, library) ?? []);
}

/** What drivers use whether or not a page names it, and each name that a `#define` gives to another. */
function surveyKit(
  library: Declarations,
  { isDocumented, described }: Demand,
): { used: string[]; renames: [string, string][] } {
  const [used, renames]: [string[], [string, string][]] = [[], []];
  for (const header of library.headers) {
    for (const { name, kind, target, condition } of library.declaredIn(header)) {
      if (name.startsWith('_') || condition || kind === 'method') continue;
      if (kind === 'constant' && target && isOtherNameOf(name, target, described)) renames.push([name, target]);
      // The reference leaves out most macros.
      else if (kind === 'macro' && isDocumented(header)) used.push(name);
      else if ((kind !== 'constant' || target) && isInEveryDriver(header)) used.push(name);
    }
  }
  return { used, renames };
}

/** What one of them names is shown too. */
export function findUndescribed(library: Library & Declarations, demand: Demand): Found[] {
  const found = allUndescribed(library, demand);
  const declarations = found.map(({ declaration }) => declaration);
  const settled = new Set([...demand.described, ...declarations.flatMap(namesOf)]);
  // Elsewhere, a branch that is not taken mostly holds a stand-in for something that is missing.
  const isReal = ({ header, declaration }: Found): boolean =>
    !declaration.condition || demand.isDocumented(header) || BASE_HEADERS.includes(header.name);
  const show = (wanted: Set<string>): void => {
    for (const name of wanted) {
      const next = settled.has(name) ? undefined : likeliest(library.find(name).filter(isReal), library);
      // Under another of its names it may be shown already.
      if (!next || (settled.has(next.declaration.name) && !demand.described.has(next.declaration.name))) continue;
      found.push(next);
      for (const each of namesOf(next.declaration)) settled.add(each);
      for (const each of namesIn(next.declaration)) wanted.add(each);
    }
  };
  const { used = [], renames = [] } = demand.isForDrivers ? surveyKit(library, demand) : {};
  show(new Set([...used, ...demand.mentions, ...[...demand.shown, ...declarations].flatMap(namesIn)]));
  show(new Set(renames.flatMap(([name, target]) => (settled.has(target) ? name : []))));
  return found;
}
