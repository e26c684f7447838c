import { leafKey } from '../../signature/match.ts';
import { type EntryName, isIdentifier, parseEntryName } from '../entry-name.ts';
import type { Term } from './terms.ts';
import { valueIn } from './values.ts';

/** How the entries of one kind of list are named. */
export interface Naming {
  /** The entries that a term names; none if it is no name. */
  names: (term: Term) => EntryName[];
  /** Whether the page's syntax has the name. */
  isDeclared: (name: string) => boolean;
  /** Whether a name that the syntax lacks can be an entry, rather than a value of the entry before it. */
  mayBeEntry: (name: string) => boolean;
  hasValues?: boolean;
}

const LABEL = /^(?:value|meaning|description|note|important|warning|caution|tip|none|tbd|type|examples?|remarks)$/i;
const VALUE_AFTER_NAME = /^([A-Za-z_]\w*) (?:= ?)?(\S.*)$/;

export function isConstantName(name: string): boolean {
  return /^_*[A-Z][A-Za-z\d]*_\w+$|^_*[A-Z][A-Z\d]{2,}$/.test(name);
}

function identifierIn(written: string): EntryName | undefined {
  const named = parseEntryName(written.replace(/\(((?:in|out|optional)[a-z, ]*)\)$/i, '[$1]').replace('…', '...'));
  const isName = isIdentifier(named.name) && !/\w\.$/.test(named.name);
  return isName && (!named.value || /^[-(\d]/.test(named.value)) ? named : undefined;
}

/** One identifier, or several that share a text: `x, y`. */
function identifiersIn(written: string): EntryName[] {
  const single = identifierIn(written);
  if (single) return [single];
  const several = written
    .replace(/ (?:\.\.\.|…),? /, ' ')
    .split(/, (?:and )?| and /)
    .map(identifierIn);
  return several.length <= 8 && several.every((each) => each !== undefined) ? several : [];
}

/** The parameters or fields of C and its relatives. */
export function identifierNaming(declared: Set<string>): Naming {
  return {
    names: ({ written, style }) => {
      if (/^none$/i.test(written) && !declared.has('none')) return [];
      const names = identifiersIn(written);
      // A term such as `lParam (low word)` is all the name that its entry has.
      const isLoose =
        names.length === 0 &&
        style.startsWith('dt') &&
        written.split(' ').length <= 4 &&
        !/\([^a-z)]*\)$|\((?:0x|")/.test(written);
      return isLoose ? [parseEntryName(written)] : names;
    },
    isDeclared: (name) => declared.has(leafKey(name)),
    mayBeEntry: (name) => !LABEL.test(name) && !isConstantName(name) && !/^\d/.test(name),
  };
}

/** Constants, which may have their value beside them: `NAME (0x1)`. */
export function constantNaming(declared: Set<string>, isName: (name: string) => boolean): Naming {
  return {
    names: ({ written }) => {
      const [, name = '', after = ''] = VALUE_AFTER_NAME.exec(written) ?? [];
      const value = valueIn(after);
      return (value ? [{ name, value }] : identifiersIn(written)).filter((each) => isName(each.name));
    },
    isDeclared: (name) => declared.has(leafKey(name)),
    mayBeEntry: (name) => !LABEL.test(name),
    hasValues: true,
  };
}

function wordsOf(code: string): string[] {
  return code.toLowerCase().match(/[\w/-]+/g) ?? [];
}

/** The options of a command or the entries of an INF line, which are named as they are typed: `/f File`. */
export function typedNaming(syntax: string): Naming {
  const words = new Set(wordsOf(syntax));
  return {
    names: ({ written, style, isSure, isSetOff }) =>
      isSure || !style.endsWith('plain') || (isSetOff && !/ /.test(written))
        ? [{ name: written.replace(/ \*{4}(?= |$)/g, '') }]
        : [],
    isDeclared: (name) => words.has(wordsOf(name)[0] ?? ''),
    mayBeEntry: (name) => !LABEL.test(name),
  };
}

/** The four numbered parameters of a bug check. */
export const NUMBERED_NAMING: Naming = {
  names: ({ written, style }) => {
    const number = style.startsWith('td') ? /^(?:parameter )?([1-4])$/i.exec(written)?.[1] : undefined;
    return number ? [{ name: `Parameter ${number}` }] : [];
  },
  isDeclared: () => false,
  mayBeEntry: () => true,
};
