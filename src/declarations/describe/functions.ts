import { declaredUsage } from '../../model/sal.ts';
import type { Declaration, DeclaredParameter } from '../facts.ts';
import type { Comments } from '../text/comments.ts';
import { isConvention } from '../text/words.ts';
import { type FunctionType, type Item, resolve, type Token, type Type } from '../tree.ts';
import { irqlOf } from './irql.ts';
import { isAnnotation, macrosIn, nameOf, printParameters, printTokens, printType } from './print.ts';

/** The function that a type is, or points to. */
export function functionOf(type: Type): FunctionType | undefined {
  const outer = resolve(type);
  const inner = outer.kind === 'pointer' ? resolve(outer.to) : outer;
  return inner.kind === 'function' ? inner : undefined;
}

export const firstTokenOf = ({ specifiers, tokens }: Item): Token | undefined => specifiers.tokens[0] ?? tokens[0];

function describeParameter(item: Item, comments: Comments): DeclaredParameter {
  const name = item.name ? nameOf(item.name) : '';
  if (name === '...') return { name, optional: false };
  const inner = item.tokens.findIndex(({ text }) => text === '(');
  const own = inner < 0 ? item.tokens : item.tokens.slice(0, inner);
  // Annotations within `_When_` and `_At_` hold only in some cases, and so are not counted.
  const annotations = [...item.specifiers.tokens, ...own].filter(isAnnotation).map(({ text }) => text);
  const { direction, optional = false } = declaredUsage(annotations);
  const comment = comments.of(firstTokenOf(item), item.name, 'parameter');
  return { name, type: printType(item), direction, optional, comment };
}

/** What stands before the name, or before the bracket that wraps it. */
function resultOf({ specifiers, tokens, name }: Item): Token[] {
  const end = tokens.findIndex((token) => token === name || token.text === '(');
  return [...specifiers.tokens, ...tokens.slice(0, end)];
}

/** `item` spells the function out, or names a typedef of it. `owner` is the interface of a method. */
export function describeFunction(
  item: Item,
  name: Token,
  signature: FunctionType,
  comments: Comments,
  owner?: string,
): Declaration {
  const { origin, parameters, opening } = signature;
  const { isTypedef, isStatic, template, typeName } = item.specifiers;
  const result = resultOf(origin);
  const annotations = [...result, ...(item === origin ? [] : resultOf(item))].filter(isAnnotation);
  const lines = [...(template ? [template] : []), ...new Set(annotations.map((token) => printTokens([token])))];
  const returned = result.filter((token) => !token.isHidden && !isAnnotation(token) && !isConvention(token));
  const returnType = printTokens(returned);

  const beforeList = [...origin.specifiers.tokens, ...origin.tokens.slice(0, origin.tokens.indexOf(opening))];
  const convention = beforeList.findLast(isConvention);
  const prefix = convention ? `${nameOf(convention)} ` : '';
  const shownName = resolve(item.type).kind === 'pointer' ? `(${prefix}*${nameOf(name)})` : prefix + nameOf(name);
  const returnsFunction = origin.tokens.slice(origin.tokens.indexOf(opening)).some(closesOuterBracket());
  const head = `${returnType}${/^$|[*&]$/.test(returnType) ? '' : ' '}${shownName}`;
  const declaration = returnsFunction
    ? printTokens([...item.specifiers.tokens, ...item.tokens].filter((token) => !annotations.includes(token)))
    : head + printParameters(parameters);
  const keyword = isTypedef ? 'typedef ' : owner && isStatic ? 'static ' : '';
  const irql = irqlOf(annotations);
  return {
    kind: owner ? 'method' : isTypedef ? 'callback' : 'function',
    name: owner ? `${owner}::${nameOf(name)}` : nameOf(name),
    ...(!owner && nameOf(name) !== name.text && { aliases: [name.text] }),
    line: name.line,
    syntax: [...lines, `${keyword}${declaration}${item.isConst ? ' const' : ''};`].join('\n'),
    ...(!returnsFunction && returnType && { returnType }),
    parameters: parameters.map((parameter) => describeParameter(parameter, comments)),
    comment: comments.of(firstTokenOf(item), name, owner ? 'member' : 'declaration'),
    mentions: [...new Set(macrosIn(returned))],
    ...(irql.length > 0 && { irql: [...new Map(irql.map((each) => [JSON.stringify(each), each])).values()] }),
    ...(item !== origin && typeName && { target: typeName.text }),
  };
}

/** In `void (*Find(int Key))(void)`, the parameters stand within the result's own brackets. */
function closesOuterBracket(): (token: Token) => boolean {
  let depth = 0;
  return ({ text }) => {
    if (text === '(') depth++;
    return text === ')' && --depth < 0;
  };
}
