// The `#if` lines that a member stands under.
import type { Branch, Statement, Token } from '../tree.ts';

/** These choose a spelling for some tool, and say nothing on when a member exists. */
const FOR_TOOLS = /midl|RC_INVOKED|__cplusplus|NONAMELESS|_MSC_|_PREFAST_|SORTPP|__GNUC__|__clang__/i;
const OMITTED = '/* … */';

/** Outermost first. A branch that holds only a part of the member does not count. */
export function branchesOf(first: Token | undefined, last = first): Branch[] {
  const whole = (first?.branches ?? []).filter((branch) => last?.branches.includes(branch));
  return whole.filter(({ opening }) => !FOR_TOOLS.test(opening));
}

export function branchesOfMember({ specifiers, items }: Pick<Statement, 'specifiers' | 'items'>): Branch[] {
  return branchesOf(specifiers.tokens[0], items.at(-1)?.tokens.at(-1) ?? specifiers.tokens.at(-1));
}

export function conditionOf(branches: Branch[]): string | undefined {
  return branches.map(({ opening, own }) => (own ? `${opening} … ${own}` : opening)).join(', ') || undefined;
}

/** Puts directives around the members. `outer` are the branches that are already open around their body. */
export function withDirectives(
  members: { text: string; branches: Branch[] }[],
  outer: Branch[],
  indent: string,
): string {
  const lines: string[] = [];
  const open: Branch[] = [];
  const closeDownTo = (depth: number): void => {
    for (const { hasLater } of open.splice(depth).reverse())
      lines.push(...(hasLater ? ['#else', indent + OMITTED] : []), '#endif');
  };
  for (const { text, branches } of members) {
    const own = branches.filter((branch) => !outer.includes(branch));
    const firstOther = open.findIndex((branch, depth) => branch !== own[depth]);
    if (firstOther >= 0) closeDownTo(firstOther);
    for (const branch of own.slice(open.length)) {
      lines.push(branch.opening, ...(branch.own ? [indent + OMITTED, branch.own] : []));
      open.push(branch);
    }
    lines.push(indent + text);
  }
  closeDownTo(0);
  return lines.map((line) => `${line}\n`).join('');
}
