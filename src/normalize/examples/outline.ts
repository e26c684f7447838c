// Finds the functions of a file, and what else it declares at the top level or in a class.
import type { Token } from '../../declarations/tree.ts';

export interface FunctionTokens {
  /** With its class: `CKettle::Boil`. */
  name: string;
  nameToken: Token;
  head: Token[];
  /** With its braces. */
  body: Token[];
}

export interface Outline {
  functions: FunctionTokens[];
  /** The types and the members of classes that the file declares. */
  declared: string[];
  /** `EVT_KETTLE_BOIL MyBoil;` gives a function its role. */
  roles: { role: Token; name: string }[];
}

const NO_FUNCTION = /^(?:throw|noexcept|sizeof|decltype|DECLSPEC_\w+)$/;
const HOLDS_DECLARATIONS = /^(?:class|struct|interface|namespace)$/;

const isName = (token: Token | undefined): token is Token => token?.word.role === 'name';

/** The index of the bracket that closes the one at `start`, or of the last token. */
export function closingOf(tokens: Token[], start: number): number {
  const [opening, closing] = tokens[start]?.text === '{' ? ['{', '}'] : ['(', ')'];
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    if (tokens[at]?.text === opening) depth++;
    else if (tokens[at]?.text === closing && --depth === 0) return at;
  }
  return tokens.length - 1;
}

/** The index of the name before the parameters. Macros may stand before it, and a constructor's list after. */
function nameIndexIn(head: Token[]): number | undefined {
  let found: number | undefined;
  for (let at = 0; at < head.length; at++) {
    const text = head[at]?.text;
    if (text === '=') return undefined;
    if (text === ':' && head[at - 1]?.text === ')') break;
    if (HOLDS_DECLARATIONS.test(text ?? '') && head.at(-1)?.text !== ')') found = undefined;
    if (text !== '(') continue;
    if (isName(head[at - 1]) && !NO_FUNCTION.test(head[at - 1]?.text ?? '')) found = at - 1;
    at = closingOf(head, at);
  }
  return found;
}

function functionOf(head: Token[], at: number, body: Token[]): FunctionTokens {
  const nameToken = head[at] as Token;
  const owner = head[at - 1]?.text === '::' ? `${head[at - 2]?.text}::` : '';
  // A macro without a semicolon may stand a blank line above.
  const isAfterGap = (token: Token, index: number): boolean =>
    index <= at && token.line > (head[index - 1]?.line ?? 0) + 1;
  return {
    name: owner + nameToken.text,
    nameToken,
    head: head.slice(Math.max(0, head.findLastIndex(isAfterGap))),
    body,
  };
}

/** The names that a statement declares, when it is a typedef, ends a body, or is a member of a class. */
function namesDeclaredBy(statement: Token[], isOwn: boolean): string[] {
  if (!isOwn && statement[0]?.text !== 'typedef') return [];
  const names: string[] = [];
  for (let at = 0; at < statement.length; at++) {
    const [token, next] = [statement[at], statement[at + 1]?.text ?? ';'];
    if (isName(token) && /^[;,([]$/.test(next)) names.push(token.text);
    if (token?.text === '(') at = closingOf(statement, at);
  }
  return names;
}

export function outlineOf(tokens: Token[]): Outline {
  const outline: Outline = { functions: [], declared: [], roles: [] };
  const areClasses: boolean[] = [];
  let start = 0;
  for (let at = 0; at < tokens.length; at++) {
    const text = tokens[at]?.text;
    if (text !== ';' && text !== '{' && text !== '}') continue;
    const head = tokens.slice(start, at);
    const nameIndex = text === '{' ? nameIndexIn(head) : undefined;
    if (text === '}') areClasses.pop();
    else if (text === ';') {
      const [role, name] = head.slice(-2);
      if (isName(role) && isName(name)) outline.roles.push({ role, name: name.text });
      outline.declared.push(...namesDeclaredBy(head, areClasses.includes(true) || tokens[start - 1]?.text === '}'));
    } else if (nameIndex !== undefined) {
      const end = closingOf(tokens, at);
      outline.functions.push(functionOf(head, nameIndex, tokens.slice(at, end + 1)));
      at = end;
    } else at = enterBlock(tokens, at, head, outline, areClasses);
    start = at + 1;
  }
  return outline;
}

/** A class, a namespace or `extern "C"` is read on. Anything else, as an enumeration or a table, is passed over. */
function enterBlock(tokens: Token[], at: number, head: Token[], outline: Outline, areClasses: boolean[]): number {
  const keyword = head.findLastIndex(({ text, word }) => HOLDS_DECLARATIONS.test(text) || word.role === 'tag');
  const isTable = head.some(({ text }) => text === '=');
  const tag = keyword < 0 || isTable ? undefined : head.slice(keyword + 1).find(isName);
  if (tag) outline.declared.push(tag.text);
  const isLinkage = head.at(-1)?.word.role === 'string';
  if (isTable || (!isLinkage && !HOLDS_DECLARATIONS.test(head[keyword]?.text ?? ''))) return closingOf(tokens, at);
  areClasses.push(!isLinkage && head[keyword]?.text !== 'namespace');
  return at;
}
