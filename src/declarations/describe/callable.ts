// A macro with parameters.
import type { Declaration } from '../facts.ts';
import { spell, splitAtCommas } from '../text/symbols.ts';
import type { Macro, Token } from '../tree.ts';

const MAX_SHOWN_TOKENS = 2000;
const MAX_INDENT = 8;
const DEPTH_CHANGE: Record<string, number> = { '{': 1, '(': 1, '}': -1, ')': -1 };

/** On the lines that the header gives it, indented by its brackets. */
function bodyLines(body: Token[]): string[] {
  if (body.length > MAX_SHOWN_TOKENS) return ['  /* … */'];
  let depth = 0;
  return Array.from(Map.groupBy(body, ({ line }) => line).values(), (tokens) => {
    const ownDepth = depth + Math.min(0, DEPTH_CHANGE[tokens[0]?.text ?? ''] ?? 0);
    for (const { text, word } of tokens) if (!word.isIdentifier) depth += DEPTH_CHANGE[text] ?? 0;
    return '  '.repeat(1 + Math.min(Math.max(ownDepth, 0), MAX_INDENT)) + spell(tokens);
  });
}

function withoutBrackets(tokens: Token[]): Token[] {
  let depth = 0;
  while (tokens[depth]?.text === '(' && tokens.at(-1 - depth)?.text === ')') depth++;
  return tokens.slice(depth, tokens.length - depth);
}

/** The name that it calls with just its own parameters, in their order, if that is all it does. */
function forwardedTo({ body, parameters = [], isVariadic }: Macro): string | undefined {
  const [name, opening, ...rest] = withoutBrackets(body);
  const isCall = name?.word.role === 'name' && opening?.text === '(' && rest.pop()?.text === ')';
  if (!isCall || isVariadic || parameters.includes(name.word)) return undefined;
  const values = rest.length > 0 ? splitAtCommas(rest).map((value) => spell(withoutBrackets(value))) : [];
  return values.join() === parameters.map(({ text }) => text).join() ? name.text : undefined;
}

export function describeCallable(macro: Macro): Declaration {
  const { name, parameters = [], isVariadic, line, body } = macro;
  const names = parameters.map(({ text }, index) => (isVariadic && index === parameters.length - 1 ? '...' : text));
  return {
    kind: 'macro',
    name: name.text,
    line,
    syntax: [`#define ${name.text}(${names.join(', ')})`, ...bodyLines(body)].join(' \\\n'),
    parameters: names.map((each) => ({ name: each, optional: false })),
    target: forwardedTo(macro),
  };
}
