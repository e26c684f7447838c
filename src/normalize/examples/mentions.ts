// The names that one function uses.
import type { Token } from '../../declarations/tree.ts';
import { closingOf, type FunctionTokens } from './outline.ts';

export interface Mention {
  /** A method has its interface: `IKettle::Boil`. */
  name: string;
  /** Of its first call, else of its first use in the body. */
  line: number;
  isCalled: boolean;
  /** The code looks at what the call gives. */
  isChecked: boolean;
  /** For a type, how often the function reaches into a variable of it. */
  accesses: number;
}

/** How many tokens after a call its result may be tested. */
const CHECK_DISTANCE = 25;
const MIN_NAMES_OF_TABLE = 10;
const ACCESS = /^(?:\.|->)$/;
/** A variable or a word of the language. */
const PLAIN_WORD = /^[A-Z]?[a-z\d]*$/;

/** The type of each variable and parameter that is declared once, or always alike. */
function variablesIn(tokens: Token[]): Map<string, string | undefined> {
  const types = new Map<string, string | undefined>();
  for (const [at, { text, word }] of tokens.entries()) {
    if (word.role !== 'name' || !/^[;,=)]$/.test(tokens[at + 1]?.text ?? '')) continue;
    // Also `CComPtr<IKettle> name`.
    const type = tokens[at - (/^[*>]$/.test(tokens[at - 1]?.text ?? '') ? 2 : 1)];
    if (type?.word.role !== 'name' || PLAIN_WORD.test(type.text)) continue;
    types.set(text, types.has(text) && types.get(text) !== type.text ? undefined : type.text);
  }
  return types;
}

/** Whether the call that starts at `start` stands in a test, or its result is assigned and soon tested. */
function isChecked(tokens: Token[], start: number, opening: number): boolean {
  const before = tokens.slice(Math.max(0, start - 6), start);
  const statement = before.slice(before.findLastIndex(({ text }) => /^[;{}]$/.test(text)) + 1);
  if (/^(?:if|while)$/.test(statement[0]?.text ?? '')) return statement.at(-1)?.text !== ')';
  const result = statement[statement.findIndex(({ text }) => text === '=') - 1];
  const end = closingOf(tokens, opening);
  const after = tokens.slice(end, end + CHECK_DISTANCE);
  const test = after.findIndex(({ text }) => text === 'if');
  return result !== undefined && test >= 0 && after.slice(test).some(({ word }) => word === result.word);
}

/** A body that is one call with nothing but the function's own parameters shows nothing of how to make it. */
function onlyForwards({ head, body }: FunctionTokens): boolean {
  const [, opening, ...rest] = body.slice(body[1]?.text === 'return' ? 2 : 1, -1);
  if (opening?.text !== '(' || rest.pop()?.text !== ';' || rest.pop()?.text !== ')') return false;
  return rest.every(
    ({ text, word }) => text === ',' || (word.role === 'name' && head.some((each) => each.word === word)),
  );
}

/** A function that only turns codes into text names many, and uses none. */
function isTableOfNames(mentions: Mention[]): boolean {
  const calls = mentions.filter(({ isCalled }) => isCalled).length;
  return calls <= 1 && mentions.length >= MIN_NAMES_OF_TABLE && mentions.every(({ accesses }) => accesses === 0);
}

export function mentionsIn(code: FunctionTokens): Mention[] {
  if (onlyForwards(code)) return [];
  const tokens = [...code.head, ...code.body];
  const variables = variablesIn(tokens);
  const mentions = new Map<string, Mention>();
  const accessed: (string | undefined)[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.word.role !== 'name' || token === code.nameToken || variables.has(token.text)) continue;
    const [owner, before] = [tokens[at - 2], tokens[at - 1]?.text ?? ''];
    const isMember = ACCESS.test(before);
    const ownerType =
      isMember && !ACCESS.test(tokens[at - 3]?.text ?? '') ? variables.get(owner?.text ?? '') : undefined;
    accessed.push(ownerType);
    const isCalled = tokens[at + 1]?.text === '(' && at >= code.head.length;
    const isQualified = before === '::' && owner?.word.role === 'name' && !PLAIN_WORD.test(owner.text);
    if (isMember ? !(isCalled && ownerType && before === '->') : isQualified || PLAIN_WORD.test(token.text)) continue;
    const name = isMember ? `${ownerType}::${token.text}` : token.text;
    const earlier = mentions.get(name);
    if (earlier && (earlier.isCalled || !isCalled)) continue;
    const checked = isCalled && isChecked(tokens, isMember ? at - 2 : at, at + 1);
    mentions.set(name, { name, line: token.line, isCalled, isChecked: checked, accesses: 0 });
  }
  for (const type of accessed) {
    const mention = type && mentions.get(type);
    if (mention) mention.accesses++;
  }
  return isTableOfNames([...mentions.values()]) ? [] : [...mentions.values()];
}

/** `callbacks.EvtKettleBoil = MyBoil;` gives a function its role too. */
export function assignedRoles({ body }: FunctionTokens): { role: Token; name: string }[] {
  return body.flatMap((role, at) => {
    const [access, equals, name, end] = [body[at - 1], body[at + 1], body[at + 2], body[at + 3]];
    const isAssignment = ACCESS.test(access?.text ?? '') && equals?.text === '=' && end?.text === ';';
    return isAssignment && name?.word.role === 'name' ? { role, name: name.text } : [];
  });
}
