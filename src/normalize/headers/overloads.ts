// Tells which of the C++ functions of one name a page describes.
import type { Found } from '../../declarations/facts.ts';
import { withoutOverload } from '../page.ts';

interface Described {
  name: string;
  parameters: string;
  parameterTypes: string;
}

/** A UID spells an operator in words. */
const OPERATORS: Record<string, string> = {
  assign: '=',
  add: '+',
  sub: '-',
  mult: '*',
  div: '/',
  'add-assign': '+=',
  'sub-assign': '-=',
  'mult-assign': '*=',
  'div-assign': '/=',
  'equal-equal-to': '==',
  'not-equal-to': '!=',
  'less-than': '<',
  'less-than-equal-to': '<=',
  'greater-than': '>',
  'greater-than-equal-to': '>=',
  'function-call': '()',
};

/** `Dial::operator-add(INT)` gives `Dial::operator+`, and `Dial::operator-cast-const-HEAT&` `Dial::operator const HEAT&`. */
export function declaredName(name: string): string {
  return withoutOverload(name).replace(/(?<=\boperator)-(?:cast-)?([A-Za-z_].*)$/, (_, words: string) =>
    Object.hasOwn(OPERATORS, words) ? (OPERATORS[words] as string) : ` ${words.replaceAll('-', ' ')}`,
  );
}

/** Titles keep the `&` of a type, drop its `*`, and glue `const` to its name. */
const asInTitle = (types: string): string =>
  types
    .replace(/\b(?:IN|OUT|OPTIONAL|THIS_?)\b|\[[^\]]*\]|[^\w,&]/g, '')
    .replace(/^,|,$/g, '')
    .toLowerCase();
const withoutConst = (types: string): string => asInTitle(types).replaceAll('const', '');
const bare = (types: string): string => withoutConst(types).replaceAll('&', '');

const titledTypes = ({ name }: Described): string | undefined => /\w\((.*)\)/.exec(name)?.[1];
const typesOf = ({ declaration }: Found): string => (declaration.parameters ?? []).map(({ type }) => type).join();
const namesOf = ({ declaration }: Found): string => (declaration.parameters ?? []).map(({ name }) => name).join();
const countIn = (list: string): number => (list ? list.split(',').length : 0);

const hasTypes =
  (types: string | undefined, key: (types: string) => string) =>
  (found: Found): boolean =>
    types !== undefined && key(typesOf(found)) === key(types);

const hasNames =
  ({ parameters }: Described) =>
  (found: Found): boolean =>
    namesOf(found).toLowerCase() === parameters.toLowerCase();

/** A page that is titled with its types is on that one overload, even when the header shows only others. */
export function fitsTitle(found: Found, api: Described): boolean {
  const titled = titledTypes(api);
  if (titled === undefined || hasTypes(titled, bare)(found)) return true;
  return hasNames(api)(found) && countIn(api.parameters) === countIn(bare(titled).replace(/^void$/, ''));
}

/** Surest first: the types in the page's title, and then the parameters that it describes. */
export function signsOfOverload(api: Described): ((found: Found) => boolean)[] {
  const titled = titledTypes(api);
  const stated = api.parameterTypes || undefined;
  return [
    hasTypes(titled, bare),
    hasTypes(titled, withoutConst),
    hasTypes(titled, asInTitle),
    hasNames(api),
    hasTypes(stated, bare),
    hasTypes(stated, (types) => types.replace(/\bconst\b|\s/gi, '')),
    (found: Found): boolean => (found.declaration.parameters?.length ?? 0) === countIn(api.parameters),
  ];
}
