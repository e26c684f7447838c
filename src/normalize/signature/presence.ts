import type { Declared } from './declarator.ts';
import { pathKey } from './match.ts';

/** `_PM_SUPPORT`, `_tagCommandData`: what a generator lists for a nested type, beside the member that has it. */
const TAG = /(?:^|\.)_(?:tag)?[A-Z]\w*$/;

/** Whether a described name that found no partner is in the signature all the same, or is not a member's name at all. */
export function isThere(name: string, declared: Declared[], code: string): boolean {
  if (!/^[\w.[\]]*[\w\]]$/.test(name)) return name !== '...' || code.includes('...');
  if (TAG.test(name)) return true;
  const key = pathKey(name);
  if (declared.some((each) => pathKey(each.name) === key)) return true;

  // A field that has lost its type is still named. Its parents have to be there too.
  const parents = key.split('.');
  const leaf = parents.pop() ?? '';
  const isTypeless = new RegExp(
    String.raw`[;{\n]\s*${leaf.replace(/\W/g, '')}\s*(?:\[[^\]]*\]|:\s*\d+)?\s*;`,
    'i',
  ).test(code);
  return isTypeless && (parents.length === 0 || declared.some((each) => pathKey(each.name) === parents.join('.')));
}
