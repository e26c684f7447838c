import type { LanguageRegistration } from 'shiki/core';

const words = (list: string): string => `\\b(?:${list.replaceAll(' ', '|')})\\b`;

const comments = [
  { name: 'comment', match: '//.*' },
  { name: 'comment', begin: '/\\*', end: '\\*/' },
];

const STATEMENTS = 'break case continue default do else for goto if return sizeof switch while';
const DECLARATIONS = 'const CONST enum extern inline interface static struct typedef union volatile';
const CPLUSPLUS =
  'catch class delete namespace new operator private protected public template this throw try typename using virtual';
const MICROSOFT = '__try __except __finally __leave __inline __forceinline __stdcall __cdecl __declspec';

/**
 * C, C++ and IDL as Windows writes them. Shiki's own grammars leave `NTSTATUS`, `PVOID` and SAL annotations plain,
 * lose their way in the fragments that examples are made of, and are several times slower.
 */
export const windowsC: LanguageRegistration = {
  name: 'windows-c',
  scopeName: 'source.windows-c',
  repository: {},
  patterns: [
    ...comments,
    { match: '^\\s*(#\\s*include)\\s*(<[^>]*>)', captures: { 1: { name: 'keyword' }, 2: { name: 'string' } } },
    { name: 'keyword', match: '^\\s*#\\s*[a-z]+\\b' },
    { name: 'string', match: '(?:\\bL)?"(?:[^"\\\\]|\\\\.)*"' },
    { name: 'string', match: "(?:\\bL)?'(?:[^'\\\\]|\\\\.){1,4}'" },
    { name: 'constant.numeric', match: '\\b(?:0[xX][0-9a-fA-F]+|[0-9]+(?:\\.[0-9]+)?)[uUlLfF]*\\b' },
    {
      name: 'constant.language',
      match: `${words('NULL TRUE FALSE nullptr true false')}|\\b(?:STATUS|ERROR|[SE])_[A-Z0-9_]+\\b`,
    },
    {
      name: 'meta.annotation',
      match: '\\b(?:_[A-Z]\\w*[a-z]\\w*_|__(?:in|out|inout|deref|drv)(?:_\\w+)?|IN|OUT|OPTIONAL)\\b',
    },
    { name: 'meta.annotation', match: '\\[(?:in|out|optional|retval)(?:, ?\\w+)*\\]' },
    { name: 'keyword', match: words([STATEMENTS, DECLARATIONS, CPLUSPLUS, MICROSOFT].join(' ')) },
    {
      name: 'support.type',
      match: words('auto bool char double float int long short signed unsigned void __int64 \\w+_t'),
    },
    { name: 'entity.name.function', match: '\\b[A-Za-z_]\\w*(?=\\()' },
    // A name in capitals is a type where a declarator or the end of a cast follows.
    {
      name: 'support.type',
      match: '\\b(?:_?[A-Z][A-Z0-9_]+|I[A-Z]\\w+)\\b(?=\\s+[A-Za-z_(]|\\s*\\*|\\)[A-Za-z_&(])|^[A-Z][A-Z0-9_]+\\s*$',
    },
  ],
};
