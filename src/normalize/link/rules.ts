import type { Lookup } from './catalog.ts';

/** `DriverCreate(kmdf)` names its set of rules; a bare name does not. */
const RULE = /(\w+)(?: ?\((\w+)\))?/g;
const RULE_ID = /^rules-(\w+)\//;

/** Of rules that share a name, an API obeys that of its own driver model. */
function ruleSetOf(id: string, lookup: Lookup): string {
  if (lookup('framework', id) === 'wdf') return 'kmdf';
  return /^(?:ndis|storport)/.exec(id)?.[0] ?? 'wdm';
}

/** The ids of the pages on the compliance rules that an API's requirements name. */
export function linkRules(rules: string, id: string, lookup: Lookup): [name: string, id: string][] {
  return [...rules.matchAll(RULE)].flatMap(([, name = '', statedSet]) => {
    const ids = lookup('idsByLowerCase', name.toLowerCase())?.filter((each) => RULE_ID.test(each)) ?? [];
    const set = statedSet?.toLowerCase() ?? ruleSetOf(id, lookup);
    const rule = ids.length === 1 && !statedSet ? ids[0] : ids.find((each) => RULE_ID.exec(each)?.[1] === set);
    return rule ? [[name, rule]] : [];
  });
}
