import { spell } from '../text/symbols.ts';
import { isConvention } from '../text/words.ts';
import type { Body, Item, MacroUse, Specifiers, Statement, Token } from '../tree.ts';
import { branchesOf, branchesOfMember, withDirectives } from './branches.ts';

const INDENT = '  ';

export const isAnnotation = ({ word }: Token): boolean => word.role === 'annotation';

/** A name that a macro replaced, as `GetObject` by `GetObjectW`, is shown as it was written. */
export function nameOf(token: Token): string {
  return token.alias?.size === 1 ? spell(token.alias.written) : token.text;
}

/** The macros that the header wrote in place of these tokens. */
export const macrosIn = (tokens: Token[]): string[] => tokens.flatMap(({ call }) => call?.written[0]?.text ?? []);

/** Whether all that `use` gave, and nothing else, starts at `at`. */
function isWhole(tokens: Token[], at: number, use: MacroUse | undefined): use is MacroUse {
  const belongs = (token?: Token): boolean => token !== undefined && (token.call === use || token.alias === use);
  if (!use || use.size === 0 || !belongs(tokens[at + use.size - 1])) return false;
  return tokens.slice(at, at + use.size).every(belongs);
}

function textOf({ text, arguments: inner }: Token): string {
  return inner ? `${text}(${spell(inner)})` : text;
}

/** An expression as it was written, with macros unexpanded. */
function printExpression(tokens: Token[]): string {
  let text = '';
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at] as Token;
    const use = [token.call, token.alias].find((each) => isWhole(tokens, at, each));
    text += (at > 0 && token.hasSpace ? ' ' : '') + (use ? spell(use.written) : textOf(token));
    at += use?.size ?? 1;
  }
  return text;
}

function needsSpace(before: string, after: string): boolean {
  if (!before || /^(?:[),[\]>]|::|<)/.test(after) || /(?:[([*&<]|::)$/.test(before)) return false;
  return !(after === '(' && before.endsWith(')'));
}

/** Part of a declaration in one spacing. Macros that stand for types stay, and those that build declarations go. */
export function printTokens(all: Token[]): string {
  const tokens = all.filter(({ isHidden }) => !isHidden);
  let text = '';
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at] as Token;
    const closing = token.text === '[' ? tokens.findIndex((each, index) => index > at && each.text === ']') : -1;
    if (closing > at) {
      text += `[${printExpression(tokens.slice(at + 1, closing))}]`;
      at = closing + 1;
      continue;
    }
    const named = token.word.role === 'attribute' ? token.call : token.alias;
    const use = isWhole(tokens, at, named) && !isAnnotation(token) ? named : undefined;
    const piece = use ? spell(use.written) : textOf(token);
    text += needsSpace(text, piece) ? ` ${piece}` : piece;
    at += use?.size ?? 1;
  }
  return text;
}

function headOf({ tokens, braces }: Specifiers): Token[] {
  return braces ? tokens.slice(0, braces[0]) : tokens;
}

/** Without the name and annotations. A nested structure is just `struct` and its tag. */
export function printType({ specifiers, tokens, name }: Item): string {
  const isShown = (token: Token): boolean =>
    token !== name && !isAnnotation(token) && !isConvention(token) && token.word.role !== 'attribute';
  return printTokens([...headOf(specifiers), ...tokens].filter(isShown));
}

function printEnding({ width, initializer }: Item): string {
  if (width) return ` : ${printExpression(width)}`;
  return initializer ? ` = ${printExpression(initializer)}` : '';
}

export function printParameters(parameters: Item[], indent = ''): string {
  if (parameters.length === 0) return '(void)';
  const lines = parameters.map((item) => printTokens([...item.specifiers.tokens, ...item.tokens]) + printEnding(item));
  return `(\n${lines.map((line) => indent + INDENT + line).join(',\n')}\n${indent})`;
}

/** Without the semicolon. */
export function printStatement({ specifiers, items }: Statement, indent = ''): string {
  const { body, braces, tokens, isTypedef, template } = specifiers;
  const prefix = isTypedef ? 'typedef ' : template ? `${template} ` : '';
  const declarators = (before: Token[]): string =>
    items.length === 0
      ? printTokens(before)
      : items
          .map((item, index) => printTokens(index ? item.tokens : [...before, ...item.tokens]) + printEnding(item))
          .join(', ');
  if (!body || !braces) return prefix + declarators(tokens);
  const ending = declarators(tokens.slice(braces[1]));
  const lines = printBody(body, indent + INDENT, tokens[braces[0]]);
  return `${prefix}${printTokens(headOf(specifiers)).replace(/(\w) ?: /, '$1 : ')} {\n${lines}${indent}}${ending && ` ${ending}`}`;
}

function printBody({ kind, statements, enumerators }: Body, indent: string, brace: Token | undefined): string {
  const fields = statements.map((each) => ({
    text: `${printMember(each, indent)};`,
    branches: branchesOfMember(each),
  }));
  const constants = enumerators.map(({ name, initializer }, index) => {
    const value = initializer ? ` = ${printExpression(initializer)}` : '';
    return { text: nameOf(name) + value + (index < enumerators.length - 1 ? ',' : ''), branches: branchesOf(name) };
  });
  return withDirectives(kind === 'enum' ? constants : fields, branchesOf(brace), indent);
}

/** A method, or a field that points to a function, has one parameter a line too. */
function printMember(statement: Statement, indent: string): string {
  const [item] = statement.items;
  const type = item?.type.kind === 'pointer' ? item.type.to : item?.type;
  if (!item || type?.kind !== 'function' || type.origin !== item || statement.items.length > 1)
    return printStatement(statement, indent);
  const head = [...item.specifiers.tokens, ...item.tokens.slice(0, item.tokens.indexOf(type.opening))];
  const template = item.specifiers.template ? `${item.specifiers.template} ` : '';
  return template + printTokens(head) + printParameters(type.parameters, indent);
}
