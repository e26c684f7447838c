import type { Declaration } from '../../declarations/facts.ts';
import type { Page } from '../page.ts';
import { parseSignature } from '../signature/index.ts';
import { isAnonymous, leafKey } from '../signature/match.ts';

/** A type without what varies between two spellings of it. */
function typeKey(type: string | undefined): string {
  return (type ?? '')
    .replace(/\b(?:struct|union|enum|const|volatile|FAR|UNALIGNED)\b|\[.*|:.*|[\s_]/gi, '')
    .toLowerCase();
}

function returnsOtherwise(code: string, { returnType }: Declaration): boolean {
  const beforeList = code.slice(0, code.lastIndexOf('('));
  const type = /\w+(?=[\s*]*$)/.exec(returnType ?? '')?.[0];
  // These macros hold the return type.
  if (!type || /STDMETHOD|STDAPI/.test(beforeList)) return false;
  return !beforeList.toLowerCase().split(/\W+/).includes(type.toLowerCase());
}

/** Whether a page's signature has names or types that the declaration does not, and so must stay on the page. */
export function saysOtherwise(code: string, { kind, name }: Page, declaration: Declaration): boolean {
  const { parameters, members } = parseSignature(code, kind, name);
  // One block may hold several functions.
  if (declaration.parameters && (code.match(/\)\s*;/g)?.length ?? 0) > 1) return true;
  if (declaration.kind === 'macro') return parameters?.some(({ type }) => type) ?? false;
  if (declaration.parameters && parameters) {
    const declared = declaration.parameters;
    const differs = parameters.some(({ type }, index) => type && typeKey(type) !== typeKey(declared[index]?.type));
    return differs || parameters.length !== declared.length || returnsOtherwise(code, declaration);
  }
  if (!declaration.members || !members) return false;
  const keyOf = (member: { name: string; type?: string }): string => `${leafKey(member.name)} ${typeKey(member.type)}`;
  const declared = new Set(declaration.members.map(keyOf));
  return members.some((member) => !isAnonymous(member.name) && !declared.has(keyOf(member)));
}
