import { MAX_DEPTH, MAX_EXPANSION, MAX_TOKEN_LENGTH, MAX_TOKENS, Unreadable } from '../limits.ts';
import { lex } from '../text/lexer.ts';
import { type Symbols, spell, splitAtCommas } from '../text/symbols.ts';
import { type Macro, type MacroUse, Token, type Unknown, unknownIn, Word } from '../tree.ts';

export const END_OF_FILE = new Word('', 'punctuation');

/** Shared by all the expanders that work on one header. */
export interface Expansion {
  symbols: Symbols;
  /** Tokens read and made so far. */
  spent: number;
  /** Is told of a macro that gave nothing, and may give something to a compiler. */
  onVanished?: (name: Token, cause: Unknown) => void;
  onCall?: (macro: Macro, values: Token[][]) => void;
}

const limitFrom = ({ spent }: Expansion): number => Math.min(spent + MAX_EXPANSION, MAX_TOKENS);

interface Frame {
  tokens: Token[];
  at: number;
  macro?: Macro;
}

/** Replaces macros as C does, and notes on each token which use it came from. */
export class Expander {
  /** A macro at the very end gave nothing, and may give something to a compiler. */
  vanishedLast: Unknown | undefined;
  private readonly frames: Frame[] = [];
  private readonly shared: Expansion;
  private readonly source: () => Token | undefined;
  private readonly outer: Expander | undefined;
  private readonly depth: number;
  private limit: number;

  constructor(shared: Expansion, source: () => Token | undefined, outer?: Expander) {
    this.shared = shared;
    this.source = source;
    this.outer = outer;
    this.depth = outer ? outer.depth + 1 : 0;
    this.limit = outer?.limit ?? limitFrom(shared);
  }

  /** The next token as it stands. */
  raw(): Token | undefined {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.at < frame.tokens.length) return frame.tokens[frame.at++];
      if (frame.macro) frame.macro.isExpanding = false;
      this.frames.pop();
    }
    return this.source();
  }

  putBack(token: Token | undefined): void {
    if (token) this.frames.push({ tokens: [token], at: 0 });
  }

  next(): Token | undefined {
    for (;;) {
      const token = this.raw();
      const macro = token?.word.macro;
      if (!token || (token.word.role === 'annotation' && !macro?.isShorthand)) return token;
      token.unknown ??= token.word.unknown;
      if (!macro || token.isSelfReference) return token;
      if (macro.isExpanding) token.isSelfReference = true;
      if (token.isSelfReference || !this.expand(token, macro)) return token;
    }
  }

  /** What stands in brackets after `name`, unexpanded, if a bracket follows. */
  bracketed(name: Token): Token[] | undefined {
    const opening = this.raw();
    if (opening?.text !== '(') {
      this.putBack(opening);
      return undefined;
    }
    const tokens = [opening];
    for (let depth = 1; depth > 0; ) {
      const token = this.raw();
      if (!token || token.word === END_OF_FILE) {
        this.putBack(token);
        throw new Unreadable(`The bracket after ${name.text} is never closed.`, name.line);
      }
      if (token.text === '(') depth++;
      if (token.text === ')') depth--;
      tokens.push(token);
    }
    return tokens;
  }

  /** Drops what is left of the macros under way. */
  abandon(): void {
    for (const { macro } of this.frames) if (macro) macro.isExpanding = false;
    const end = this.frames.splice(0).find(({ tokens, at }) => tokens[at]?.word === END_OF_FILE);
    if (end) this.frames.push(end);
  }

  private expand(name: Token, macro: Macro): boolean {
    const brackets = macro.parameters && this.bracketed(name);
    if (macro.parameters && !brackets) return false;
    if (!name.call && !this.outer) this.limit = limitFrom(this.shared);
    const maxValues = macro.isVariadic ? macro.parameters?.length : undefined;
    const values = brackets ? splitAtCommas(brackets.slice(1, -1), maxValues) : [];
    if (brackets) this.shared.onCall?.(macro, values);
    this.spend(name, brackets?.length ?? 1);

    const use: MacroUse = { written: brackets ? [name, ...brackets] : [name], size: 0 };
    const call = name.call ?? use;
    const alias = name.alias ?? (brackets ? undefined : use);
    const substituted = this.substitute(name, macro, values);
    // After the arguments are expanded, which notes what is unknown of them.
    const unknown = name.unknown ?? (brackets && unknownIn(brackets));
    const tokens = substituted.map((from, index) => {
      const token = new Token(from.word, name.line, index === 0 ? name.hasSpace : from.hasSpace);
      token.call = call;
      token.branches = name.branches;
      token.alias = alias ?? from.alias;
      token.isSelfReference = from.isSelfReference;
      token.unknown = unknown ?? from.unknown;
      return token;
    });
    if (tokens.length === 0 && unknown) this.noteVanished(name, unknown);
    macro.isExpanding = true;
    this.frames.push({ tokens, at: 0, macro });
    return true;
  }

  private noteVanished(name: Token, cause: Unknown): void {
    this.shared.onVanished?.(name, cause);
    const next = this.raw();
    if (next) next.unknown ??= cause;
    else this.vanishedLast = cause;
    this.putBack(next);
  }

  private spend(name: Token, count: number): void {
    this.shared.spent += count;
    if (this.shared.spent <= this.limit && this.depth <= MAX_DEPTH) return;
    const limit = this.depth > MAX_DEPTH ? `${MAX_DEPTH} levels` : `${MAX_EXPANSION} tokens`;
    const outermost = name.call?.written[0] ?? name;
    throw new Unreadable(`The macro ${outermost.text} expands to more than ${limit}.`, name.line);
  }

  private substitute(name: Token, { body, parameters = [] }: Macro, values: Token[][]): Token[] {
    const result: Token[] = [];
    const expanded: Token[][] = [];
    let left: Token | undefined;
    for (let at = 0; at < body.length; at++) {
      const token = body[at] as Token;
      if (token.text === '##') continue;
      const isPasted = body[at - 1]?.text === '##';
      const quoted = token.text === '#' ? values[parameters.indexOf(body[at + 1]?.word as Word)] : undefined;
      const index = parameters.indexOf(token.word);
      let piece = [token];
      if (quoted) {
        piece = this.tokensOf(JSON.stringify(spell(quoted)), token);
        at++;
      } else if (index >= 0 && (isPasted || body[at + 1]?.text === '##')) piece = values[index] ?? [];
      else if (index >= 0) piece = expanded[index] ??= expandAll(values[index] ?? [], this.shared, this);
      this.spend(name, piece.length);

      const [first] = piece;
      if (isPasted && left && first) {
        result.pop();
        const joined = this.tokensOf(left.text + first.text, left);
        for (const part of joined) part.unknown = left.unknown ?? first.unknown;
        piece = [...joined, ...piece.slice(1)];
      }
      for (const part of piece) result.push(part);
      left = piece.at(-1) ?? (isPasted ? left : undefined);
    }
    return result;
  }

  private tokensOf(text: string, place: Token): Token[] {
    if (text.length > MAX_TOKEN_LENGTH)
      throw new Unreadable(`A macro makes a word of over ${MAX_TOKEN_LENGTH} characters.`);
    this.shared.spent += text.length >> 4;
    return lex(text, this.shared.symbols).words.map((word) => new Token(word, place.line, place.hasSpace));
  }
}

/** `read` may take more than one token at a time. */
export function expandAll(
  tokens: Token[],
  shared: Expansion,
  outer?: Expander,
  read = (expander: Expander): Token | undefined => expander.next(),
): Token[] {
  let at = 0;
  const expander = new Expander(shared, () => tokens[at++], outer);
  const result: Token[] = [];
  try {
    for (let token = read(expander); token; token = read(expander)) result.push(token);
  } finally {
    expander.abandon();
  }
  const last = result.at(-1);
  if (last) last.unknown ??= expander.vanishedLast;
  return result;
}
