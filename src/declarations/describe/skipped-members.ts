// A page may describe members or parameters that only a branch which is not taken declares, such as those for C++.
import type { Declaration } from '../facts.ts';
import { conditionOf, type Reading, type Skipped } from '../preprocess/reading.ts';
import { tokenAt } from '../text/lexer.ts';
import { bodyOf, type Statement } from '../tree.ts';

const ENDS_NAME = /^[;,:=[){}\n]$/;
const MAX_BRANCH_WORDS = 2000;

/** Gives a function that lists them for a statement of this file. */
export function skippedMembersIn(reading: Reading): (statement: Statement) => Declaration['skippedMembers'] {
  const { source, skippedWithin, statements } = reading;
  const own = new Set(statements);
  const byLine = Map.groupBy(skippedWithin, ({ directive }) => tokenAt(source, directive).line);
  const membersOf = (branch: Skipped): [string, string][] => {
    const words = source.words.slice(branch.start, Math.min(branch.end, branch.start + MAX_BRANCH_WORDS));
    const names = words.filter(({ role }, at) => role === 'name' && ENDS_NAME.test(words[at + 1]?.text ?? '}'));
    const condition = conditionOf(reading, branch);
    return names.map(({ text }) => [text, condition]);
  };
  return ({ specifiers, items }) => {
    const origin = bodyOf(specifiers.type)?.origin;
    const hasBody = origin && own.has(origin) && items[0]?.type.kind !== 'function';
    const tokens = hasBody ? origin.specifiers.tokens : (items[0]?.tokens ?? []);
    const [first = 0, last = 0] = [tokens[0]?.line, tokens.at(-1)?.line];
    const members: [string, string][] = [];
    for (let line = first; line < last; line++) members.push(...(byLine.get(line) ?? []).flatMap(membersOf));
    return members.length > 0 ? members : undefined;
  };
}
