import type { Links } from '../links.ts';
import { type Child, h } from '../markup.ts';
import { splitAtCitations } from '../rules/citations.ts';

/** A sentence in which each rule that it names is a link. */
export function withRuleLinks(sentence: string, links: Links): Child[] {
  return splitAtCitations(sentence).map(({ text, rule }) => {
    const link = rule && links[rule];
    return link ? h('a', { href: link.href }, text) : text;
  });
}
