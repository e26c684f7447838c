// What other projects write, and a reader can get wrong.
import type { GeneratedHeader, Idiom, Idioms } from './generated-header.ts';

const PACKED = '__attribute__((packed))';
const packing = ({ dice }: GeneratedHeader): number => dice.pick([1, 1, 2, 4, 8]);
const aligned = ({ dice }: GeneratedHeader): string => `__declspec(align(${dice.pick([1, 2, 4, 8, 16, 32])}))`;
const lines = (...parts: string[]): string => parts.join('\n');

/** Defines a count in the way that `define` says, and then uses it. */
function counted(define: (header: GeneratedHeader, name: string) => string): Idiom {
  return (header) => {
    const name = header.dice.name('COUNT_');
    const text = define(header, name);
    header.counts.push(name);
    return lines(text, header.structure());
  };
}

/** Text that stands under a switch, which an included file may set. */
function switched(header: GeneratedHeader, yes: string, no?: string): string {
  const { dice } = header;
  const name = dice.name(dice.pick(['WITH_', '_WITH_']));
  const include = header.include(dice.chance(50) ? `#define ${name} 1` : '');
  const test = dice.pick([`#ifdef ${name}`, `#ifndef ${name}`, `#if ${name}`, `#if ${name} == 0`]);
  return lines(include, test, yes, no === undefined ? '' : `#else\n${no}`, '#endif');
}

const PACKING: Idiom[] = [
  (h) => lines(`#pragma pack(push, ${packing(h)})`, h.structure(), h.structure(), '#pragma pack(pop)'),
  (h) => lines(`#pragma pack(${packing(h)})`, h.structure(), '#pragma pack()'),
  (h) => lines('#pragma pack(push, outer, 2)', '#pragma pack(push, 1)', h.structure(), '#pragma pack(pop, outer)'),
  (h) => lines(`_Pragma("pack(push, ${packing(h)})")`, h.structure(), '#pragma pack(pop)'),
  (h) => lines(`__pragma(pack(push, ${packing(h)}))`, h.structure(), '__pragma(pack(pop))'),
  (h) => lines(`#pragma pack(push, ${h.unseenMacro('wire_packing', '2')})`, h.structure(), '#pragma pack(pop)'),
  (h) => lines('#pragma options align=packed', h.structure(), '#pragma options align=reset'),
  (h) => lines(h.include(`#pragma pack(push, ${packing(h)})`), h.structure(), h.include('#pragma pack(pop)')),
  (h) => lines('#pragma pack(push, 8)', h.include('#pragma pack(push, 1)'), '#pragma pack(pop)', h.structure()),
  (h) => lines(switched(h, `#pragma pack(${packing(h)})`), h.structure(), '#pragma pack()'),
  (h) => lines(switched(h, h.include('#pragma pack(1)')), h.structure(), '#pragma pack()'),
  (h) => {
    const begin = h.unseenMacro('BEGIN_WIRE', `__pragma(pack(push, ${packing(h)}))`);
    const between = h.dice.pick(['', ';', `void ${h.dice.name('Send')}(void);`]);
    return lines(begin, between, h.structure(), h.structure(), h.unseenMacro('END_WIRE', '__pragma(pack(pop))'), ';');
  },
  (h) => {
    const begin = h.dice.name('BEGIN_WIRE');
    const definition = switched(h, `#define ${begin} __pragma(pack(1))`, `#define ${begin}`);
    return lines(definition, '#pragma pack()', begin, h.structure(), h.structure(), '#pragma pack()');
  },
];

const ATTRIBUTES: Idiom[] = [
  (h) => h.structure({ [h.dice.pick(['head', 'after'])]: PACKED }),
  (h) => h.structure({ [h.dice.pick(['head', 'after'])]: h.unseenMacro('TIGHT', PACKED) }),
  (h) => h.structure({ [h.dice.pick(['before', 'head', 'after'])]: aligned(h) }),
  (h) => h.structure({ [h.dice.pick(['before', 'head'])]: h.unseenMacro('ROOMY', aligned(h)) }),
  (h) => h.structure({ after: '__attribute__((aligned(16)))' }),
  (h) => h.structure({ head: '__declspec(deprecated)' }),
  (h) => h.structure({ head: `\n${switched(h, aligned(h))}\n` }),
  (h) => lines(switched(h, aligned(h)), h.structure()),
  (h) => {
    const name = h.dice.name('ALIGNED');
    const field = `struct ${h.dice.name('_HOLDER')} { char Tag; ${name} Value; char End; };`;
    return lines(`typedef ${aligned(h)} ${h.type()} ${name};`, `#pragma pack(${packing(h)})`, field, '#pragma pack()');
  },
];

const COUNTS: Idiom[] = [
  counted((h, name) => `#define ${name} ${h.digit()}`),
  counted((h, name) => `enum { ${name} = ${h.digit()} };`),
  counted((h, name) => `#define ${name} sizeof(${h.dice.pick(["L'a'", "'a'", 'L"ab"', '"ab"', '1 < 2', "u'a'"])})`),
  counted((h, name) => {
    const [push, pop] = [`#pragma push_macro("${name}")`, `#pragma pop_macro("${name}")`];
    return lines(`#define ${name} ${h.digit()}`, push, `#undef ${name}`, `#define ${name} ${h.digit()}`, pop);
  }),
  counted((h, name) => {
    const file = h.dice.chance(70) ? h.include('').replace('#include ', '') : '"nowhere.h"';
    return lines(`#if __has_include(${file})`, `#define ${name} 7`, '#else', `#define ${name} 2`, '#endif');
  }),
  counted((h, name) => {
    const file = `${h.dice.name('config')}.h`;
    h.seen.set(`${h.folder}/${file}`, `#define ${name} 3\n`).set(`${h.folder}/api/${file}`, `#define ${name} 6\n`);
    return `#include "${h.dice.pick(['../', './', '', '../api/'])}${file}"`;
  }),
  counted((h, name) => lines(switched(h, `#define ${name} 5`), `#ifndef ${name}`, `#define ${name} 1`, '#endif')),
  counted((h, name) => lines(`#define ${name} 4`, switched(h, `#undef ${name}\n#define ${name} 8`))),
  counted((h, name) => lines(`#define ${name} 4`, h.include(`#undef ${name}\n#define ${name} 9`))),
];

const MEMBERS: Idiom[] = [
  (h) => h.include(h.field()),
  (h) => switched(h, h.field()),
  (h) => switched(h, h.field(), h.field()),
  (h) => `${aligned(h)} ${h.type()} ${h.dice.name('Field')};`,
  (h) => `${h.type()} ${h.dice.name('Field')} ${PACKED};`,
  (h) => `void * ${h.unseenMacro('DECLSPEC_WIDE', '__attribute__((aligned(32)))')} ${h.dice.name('Field')};`,
  (h) => `${h.unseenMacro('MORE_FIELDS', h.field())} ${h.field()}`,
  (h) => `wchar_t ${h.dice.name('Field')}[sizeof(L'a')];`,
  // C and C++ lay this one out differently.
  (h) => `struct ${h.dice.name('Inner')} { ${h.field()} ${h.field()} };`,
];

const CPP_MEMBERS: Idiom[] = [
  (h) => `friend struct ${h.dice.name('Friend')};`,
  (h) => `static int ${h.dice.name('Shared')};`,
  (h) => `private: ${h.field()} public:`,
  (h) => `using ${h.dice.name('Alias')} = ${h.type()};`,
  (h) => `enum class ${h.dice.name('Mode')} : char { ${h.dice.name('Quiet')} };`,
];

/** A name within a body hides an outer one, which is then used again. */
function hiding(inner: (name: string, tag: string) => string): Idiom {
  return counted((h, name) => lines(`enum { ${name} = 7 };`, inner(name, h.dice.name('Scope'))));
}

const CPP_DECLARATIONS: Idiom[] = [
  hiding((name, tag) => `enum class ${tag} { ${name} = 2 };`),
  hiding((name, tag) => `struct ${tag} { enum { ${name} = 2 }; char Text[${name}]; };`),
  hiding((name, tag) => `struct ${tag} { static const int ${name} = 2; char Text[${name}]; };`),
  hiding((name, tag) => `namespace ${tag} { enum { ${name} = 2 }; }`),
  (h) => {
    const name = h.dice.name('Opaque');
    const declaration = `enum class ${name} : ${h.dice.pick(['char', 'short', 'long long'])};`;
    h.types.push(`enum ${name}`);
    return lines(h.dice.chance(70) ? declaration : h.include(declaration), h.structure());
  },
];

const ENUMERATORS: Idiom[] = [
  (h) => h.include(`${h.dice.name('Kind')},`),
  (h) => switched(h, `${h.dice.name('Kind')} = 40,`),
];

export function idiomsFor(isCpp: boolean): Idioms {
  return {
    top: [...PACKING, ...ATTRIBUTES, ...COUNTS, ...(isCpp ? [...CPP_DECLARATIONS, ...CPP_DECLARATIONS] : [])],
    members: [...MEMBERS, ...(isCpp ? CPP_MEMBERS : [])],
    enumerators: ENUMERATORS,
  };
}
