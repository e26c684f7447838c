import { statedRules } from '../../model/compliance-rules.ts';
import { only } from '../lists.ts';
import type { Lookup } from './catalog.ts';

const RULE_ID = /^rules-(\w+)\//;

/** Of rules that share a name, an API obeys that of its own driver model. */
function ruleSetOf(id: string, lookup: Lookup): string {
  if (lookup('framework', id) === 'wdf') return 'kmdf';
  return /^(?:ndis|storport)/.exec(id)?.[0] ?? 'wdm';
}

/** The ids of the pages on the compliance rules that an API's requirements name. */
export function linkRules(list: string, id: string, lookup: Lookup): [key: string, id: string][] {
  const rules = statedRules(list);
  return rules.flatMap(({ name, set, key }) => {
    const ids = lookup('idsByLowerCase', name.toLowerCase())?.filter((each) => RULE_ID.test(each)) ?? [];
    const inSet = ids.find((each) => RULE_ID.exec(each)?.[1] === (set ?? ruleSetOf(id, lookup)));
    // A list that has the name again with its set means another rule by the bare name.
    const isQualified = rules.some((other) => other.set && other.name.toLowerCase() === name.toLowerCase());
    const rule = inSet ?? (isQualified ? undefined : only(ids));
    return rule ? [[key, rule]] : [];
  });
}
