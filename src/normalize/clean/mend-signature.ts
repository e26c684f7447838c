// Repairs the signatures that Microsoft's generators mangled.
import { saysNothing } from '../merge/returns.ts';
import { type Log, type Page, quote } from '../page.ts';
import { splitTopLevel } from '../signature/split.ts';

interface Mend {
  /** Completes "The signature …". */
  fault: string;
  mend: (code: string, page: Page) => string;
}

const CONVENTION = /^(?:APIENTRY|CALLBACK|[A-Z]*API|__?(?:stdcall|cdecl|fastcall))$/;
const STATUS = /^(?:NTSTATUS|HRESULT|NDIS_STATUS)$/;
const BASIC_TYPE = /^(?:unsigned \w+|P?U(?:CHAR|SHORT|INT\d*|LONG\w*)|PVOID|DWORD|BOOLEAN|PHYSICAL_ADDRESS)$/;
/** `RESULT* Name(`, at the start of a line. */
const STARRED_NAME = /^([\w \t]*?)(\w+) ?\* ?(\w+)(?=\s*\()/m;

/** The star of `typedef VOID (APIENTRY *PFN)(…)`, left behind when the brackets were dropped. */
function withoutStrayStar(code: string, page: Page): string {
  if (page.kind !== 'callback') return code;
  const starredRole = /^\*(\w+) \*(\w+);/m;
  const returnsNothing = page.returns.length > 0 && saysNothing(page.returns);
  const mended = code.replace(STARRED_NAME, (written, before: string, last: string, name: string) => {
    const isStray =
      CONVENTION.test(last) ||
      STATUS.test(last) ||
      starredRole.test(code) ||
      (/^void$/i.test(last) && (returnsNothing || name === page.name));
    return isStray ? `${before}${last} ${name}` : written;
  });
  return mended.replace(starredRole, '$1 $2;');
}

/** `Flush(D3D11_1)` is a page's title, and `FOO (*FOO);` and a last line `FOO` declare nothing. */
function withoutTitleParts(code: string, page: Page): string {
  if (page.kind !== 'callback') return code;
  const version = /^\s*\w+ \w+(\(\w+\));\n/.exec(code)?.[1];
  const bare = version && code.includes(`${version}(`) ? code.replaceAll(version, '') : code;
  return bare
    .replace(/^\s*(\w+) \(\*\1\);\s*/, '')
    .replace(/(?<=\{ ?\.\.\. ?\})\s+\*?(\w+)\s*$/, (last, name: string) => (name === page.name ? '' : last));
}

/** One parameter a line, and no comma between them. */
function withCommas(code: string, page: Page): string {
  return code.replace(/(?<=\([ \t]*\n)[^;{}]{1,4000}(?=\n\s*\))/, (list) => {
    const lines = list.split('\n').filter((line) => line.trim());
    const isOneEach = lines.length === page.parameters.length || /\{\.\.\.\}/.test(code);
    const isPlain = !/\/[/*]|#/.test(list) && lines.every((line) => !/\b_\w+_(?:\(.*\))?\s*$/.test(line));
    const lacksCommas = splitTopLevel(list, ',').length === 1 && lines.length > 1;
    return lacksCommas && isOneEach && isPlain ? lines.map((line) => `  ${line.trim()}`).join(',\n') : list;
  });
}

/** `Size ULONG;`: the last word is a basic type, or only the first is a described member. */
function withTypesFirst(code: string, page: Page): string {
  if (page.kind !== 'struct' && page.kind !== 'union') return code;
  const described = new Set(page.members.map(({ name }) => name));
  const swapped =
    /^([ \t]+)((?!unsigned|struct|const|volatile)\w*[a-z]\w*) +((?:unsigned )?(?:[A-Z][A-Z\d_]+|char|short|int|long))(?=(?:\[\w*\])?;)/gm;
  return code.replace(swapped, (field, indent: string, name: string, type: string) =>
    BASIC_TYPE.test(type) || (described.has(name) && !described.has(type)) ? `${indent}${type} ${name}` : field,
  );
}

/** `FOO [1] List;` is how C# writes an array, and the second name of `} FOO, FOO;` was a pointer's. */
function withSoundDeclarators(code: string, page: Page): string {
  if (page.language || (page.kind !== 'struct' && page.kind !== 'union')) return code;
  return code.replace(/^([ \t]+\w+) *(\[\w*\])( +\w+);/gm, '$1$3$2;').replace(/\} (\w+), \1;/, '} $1;');
}

const MENDS: Mend[] = [
  { fault: 'has text that is no C', mend: withoutTitleParts },
  { fault: 'has a star that reads as a pointer result', mend: withoutStrayStar },
  { fault: 'has no commas between its parameters', mend: withCommas },
  { fault: "has a member's name before its type", mend: withTypesFirst },
  { fault: 'has a misplaced array size or a doubled name', mend: withSoundDeclarators },
];

/** Why nothing can be made of a signature, if so. */
function ruin(code: string, page: Page): string | undefined {
  if (page.titled) return undefined;
  if (/^[ \t]+NULL +\w+;/m.test(code)) return 'shows a nested type as NULL, and its fields as those of the outer one';
  const called = /^\s*(?:\w+ \w+;\s*)?(\w+)\s*\(\s*\)\s*(?:;|\{ ?\.\.\. ?\})?\s*$/.exec(code)?.[1];
  return called && page.kind !== 'method' ? 'has neither a result nor parameters' : undefined;
}

export function mendSignature(page: Page, log: Log): void {
  const { syntax } = page;
  if (!syntax) return;
  const cause = ruin(syntax.code, page);
  if (cause) {
    log.removed(syntax.code);
    log.repaired('mangled-signature', syntax.line, `The signature of ${quote(page.name)} ${cause}; it was dropped.`);
    page.syntax = undefined;
    return;
  }
  for (const { fault, mend } of MENDS) {
    const mended = mend(syntax.code, page);
    if (mended === syntax.code) continue;
    log.removed(syntax.code);
    log.repaired('mangled-signature', syntax.line, `The signature of ${quote(page.name)} ${fault}.`);
    syntax.code = mended;
  }
}
