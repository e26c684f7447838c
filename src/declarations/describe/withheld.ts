// Which token kept a number from being given, for the report.
import { extentOf } from '../parse/layout.ts';
import type { Problem } from '../text/lexer.ts';
import { type Body, type Field, type Token, type Unknown, unknownIn, type Word } from '../tree.ts';

export interface Withheld {
  name: string;
  line: number;
  cause: Unknown;
}

function standsForNumber({ typedef, tag, constant }: Word): boolean {
  return Boolean(typedef ? extentOf(typedef) : tag?.extent) || constant?.number !== undefined;
}

/** The first thing that was not understood, or else the first name that stands for no size or number. */
export function causeIn(tokens: Token[]): Unknown | undefined {
  const isOpaque = ({ word }: Token): boolean =>
    word.role === 'name' && word.text !== 'sizeof' && !standsForNumber(word);
  return unknownIn(tokens) ?? tokens.find(isOpaque)?.text;
}

function causeOfField({ item: { specifiers, tokens, name, width = [] } }: Field): Unknown | undefined {
  const declarator = [...tokens.filter((token) => token !== name), ...width];
  if (specifiers.body) return causeOfBody(specifiers.body) ?? causeIn(declarator);
  return causeIn([...specifiers.tokens, ...declarator]) ?? specifiers.typeName?.text;
}

/** Nothing for a body that has all its numbers, or that never has any, as a class. */
export function causeOfBody(body: Body): Unknown | undefined {
  const lacking = body.enumerators.find(({ value }) => value.number === undefined);
  if (lacking) return body.unknown ?? causeIn(lacking.initializer ?? [lacking.name]);
  if (body.extent || body.kind === 'interface') return undefined;
  const field = body.fields.find(({ item, bits }) => !extentOf(item.type) || Number.isNaN(bits));
  return body.unknown ?? (field && causeOfField(field)) ?? body.base;
}

/** One for each cause, at the first declaration that it bears on. */
export function problemsOf(withheld: Withheld[]): Problem[] {
  return Array.from(
    Map.groupBy(withheld, ({ cause }) => cause),
    ([cause, all]) => {
      const { name, line } = all[0] as Withheld;
      const others = all.length > 1 ? ` and ${all.length - 1} more` : '';
      const message = `${cause} is not known or not understood, so numbers of ${name}${others} are left out.`;
      return { line, message, isWithheld: true };
    },
  );
}
