import { HEADER_ANNOTATION } from '../../model/sal.ts';

/** What a word means to the parser before any header has defined it. */
export type Role =
  | 'name'
  | 'number'
  | 'string'
  | 'character'
  | 'punctuation'
  /** SAL, which is kept as written and never expanded. */
  | 'annotation'
  /** Takes arguments in brackets, and says nothing that documentation shows but alignment. */
  | 'attribute'
  /** Linkage and inlining, which documentation does not show, and calling conventions, which it does. */
  | 'hidden'
  | 'qualifier'
  | 'primitive'
  | 'tag';

const CONVENTIONS = '__cdecl _cdecl __stdcall _stdcall __fastcall _fastcall __thiscall __vectorcall __clrcall';
const KEYWORDS: [Role, string][] = [
  ['attribute', '__declspec _declspec __attribute__ __pragma _Pragma _Alignas alignas'],
  ['hidden', 'extern static register inline _inline __inline __inline__ __forceinline __extension__ _Noreturn'],
  ['hidden', CONVENTIONS],
  ['hidden', 'constexpr noexcept __w64'],
  [
    'qualifier',
    'const volatile __volatile __volatile__ __restrict __restrict__ __unaligned __ptr32 __ptr64 __sptr __uptr',
  ],
  ['primitive', 'void char short int long float double signed unsigned _Bool __int8 __int16 __int32 __int64'],
  ['tag', 'struct union enum'],
];
const ROLES = new Map(KEYWORDS.flatMap(([role, words]) => words.split(' ').map((word) => [word, role] as const)));

export function roleOfWord(word: string): Role {
  return ROLES.get(word) ?? (HEADER_ANNOTATION.test(word) ? 'annotation' : 'name');
}

const CONVENTION_WORDS = new Set(CONVENTIONS.split(' '));

export const isConvention = ({ text }: { text: string }): boolean => CONVENTION_WORDS.has(text);
