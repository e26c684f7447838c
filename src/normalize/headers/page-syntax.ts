import type { Declaration } from '../../declarations/facts.ts';
import type { Page } from '../page.ts';
import { parseSignature } from '../signature/index.ts';
import { isAnonymous, leafKey } from '../signature/match.ts';
import { isMention } from './entries.ts';

/** Other spellings of the kernel's names, as `typeKey` leaves them. */
const KERNEL_NAMES: Record<string, string> = {
  dword: 'ulong',
  word: 'ushort',
  byte: 'uchar',
  str: 'char',
  unsignedlong: 'ulong',
  unsignedshort: 'ushort',
  unsignedint64: 'ulonglong',
};
const OTHER_SPELLING = new RegExp(`(?<=^p?)(?:${Object.keys(KERNEL_NAMES).join('|')})\\b`);
const ANNOTATION = /\b\w+_\([^()]*\)/g;

/** A type without what varies between two spellings of it. */
function typeKey(type: string | undefined): string {
  return (type ?? '')
    .replace(/^(?:IN|OUT|INOUT)_(?:CONST_)?/, '')
    .replace(/\b(?:struct|union|enum|const|volatile|FAR|UNALIGNED)\b|\[.*|:.*|[\s_]/gi, '')
    .toLowerCase()
    .replace(/^lp/, 'p')
    .replace(OTHER_SPELLING, (name) => KERNEL_NAMES[name] ?? name);
}

/** `PULONG` is `ULONG *`. */
function isSameType(first: string | undefined, second: string | undefined): boolean {
  const [one, other] = [typeKey(first), typeKey(second)];
  const spelledOut = (type: string): string => type.replace(/^p(.+)/, '$1*');
  return one === other || spelledOut(one) === other || one === spelledOut(other);
}

function returnsOtherwise(code: string, { returnType, mentions = [] }: Declaration): boolean {
  const beforeList = code.slice(0, code.lastIndexOf('('));
  const type = /\w+(?=[\s*]*$)/.exec(returnType ?? '')?.[0];
  // These macros hold the return type.
  if (!type || /STDMETHOD|STDAPI/.test(beforeList)) return false;
  const head =
    beforeList
      .replace(/\/\/.*/g, '')
      .split(';')
      .at(-1) ?? '';
  // A signature that has nothing before its name states no result.
  if (head.replace(/\b_\w+_\b/g, '').match(/\w+/g)?.length === 1) return false;
  const words = beforeList.toLowerCase().split(/\W+/);
  return ![type, ...mentions].some((spelling) => words.includes(spelling.toLowerCase()));
}

/** Whether a page's signature has names or types that the declaration does not, and so must stay on the page. */
export function saysOtherwise(code: string, { kind, name }: Page, declaration: Declaration): boolean {
  const { parameters, members } = parseSignature(code.replace(ANNOTATION, ''), kind, name);
  // One block may hold several functions.
  if (declaration.parameters && (code.match(/\)\s*;/g)?.length ?? 0) > 1) return true;
  if (declaration.kind === 'macro') {
    const isTyped = parameters?.some(({ type }) => type) ?? false;
    // One that forwards to a function has types to compare with.
    if (!isTyped || !declaration.returnType) return isTyped;
  }
  if (declaration.parameters && parameters) {
    const declared = declaration.parameters;
    const differs = parameters.some(({ type }, index) => type && !isSameType(type, declared[index]?.type));
    return differs || parameters.length !== declared.length || returnsOtherwise(code, declaration);
  }
  if (!declaration.members || !members) return false;
  const byName = Map.groupBy(declaration.members, (member) => leafKey(member.name));
  return members.some(
    (member) =>
      !isAnonymous(member.name) &&
      !isMention(member.name, declaration) &&
      !byName.get(leafKey(member.name))?.some(({ type }) => !typeKey(member.type) || isSameType(type, member.type)),
  );
}

/** Code that declares nothing of the kind in C, as a MOF class or a sample call, is no rival to the declaration. */
export function isOtherCode(code: string, { kind }: Declaration): boolean {
  if (kind === 'constant') return /\w\s*\(/.test(code) && !/#\s*define|\benum\b/.test(code);
  return (kind === 'struct' || kind === 'union') && /\bclass\s+\w+/.test(code) && !/\b(?:struct|union)\s/.test(code);
}
