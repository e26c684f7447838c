import { distance } from 'fastest-levenshtein';

/** Below this, one letter makes another word: `wcslen`, `wcsnlen`. */
const MIN_MISSPELLED_LENGTH = 16;

/** What a function pointer, an import thunk or a property's getter puts before the plain name. */
const ROLE_PREFIX = /^(?:l?pfn_?|imp_|get_)/i;

const plain = (name: string): string => name.replace(ROLE_PREFIX, '').replaceAll('_', '').toLowerCase();

function isNeutralOf(neutral: string, name: string): boolean {
  return /[AW]$/.test(name) && plain(name.slice(0, -1)) === plain(neutral);
}

/** One letter more or less, as in `ObfReferenceObject`. A version or character set at the end is no such letter. */
function isRespelling(first: string, second: string): boolean {
  const digits = (name: string): string => name.replace(/\D/g, '');
  return (
    first.length >= MIN_MISSPELLED_LENGTH &&
    first.length !== second.length &&
    first.at(-1) === second.at(-1) &&
    digits(first) === digits(second) &&
    distance(first, second) === 1
  );
}

/** Whether two names stand for one API: `NtClose` and `ZwClose`, or `FooW` and `Foo`. `FooA` and `FooW` are two. */
export function areTwins(first: string, second: string): boolean {
  const [one, other] = [first, second].map((name) => plain(name.replace(/^Zw(?=[A-Z])/, 'Nt'))) as [string, string];
  return one === other || isNeutralOf(first, second) || isNeutralOf(second, first) || isRespelling(one, other);
}
