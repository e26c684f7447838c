// What a demo's text can lead to: callbacks, functions, rules, compliance rules and bug checks.
import type { Trace } from '../../engine/index.ts';
import { momentsOf } from '../../engine/moments.ts';
import { checksOf } from './hazard-checks.ts';
import { splitAtCitations } from './rules/citations.ts';

export interface Link {
  href: string;
  /** A few words on what is there. */
  note?: string;
}

/** By name, or by a rule's id. What has no page in this build is absent. */
export type Links = Record<string, Link>;

const rulesCitedIn = (sentence = ''): (string | undefined)[] => splitAtCitations(sentence).map(({ rule }) => rule);

function namesIn(trace: Trace): (string | undefined)[] {
  const inRows = momentsOf(trace).flatMap((moment) => {
    const { callback, rule, reason, caveat, hazard } = moment.event;
    return [callback, rule, ...checksOf(trace, moment), ...[reason, caveat, hazard?.message].flatMap(rulesCitedIn)];
  });
  return [...inRows, ...trace.diagnostics.flatMap(({ message }) => rulesCitedIn(message))];
}

/** Those of the links that these traces can show. */
export function linksFor(traces: Trace[], all: Links): Links {
  const names = new Set(traces.flatMap(namesIn));
  return Object.fromEntries(Object.entries(all).filter(([name]) => names.has(name)));
}
