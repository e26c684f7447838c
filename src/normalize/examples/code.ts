// The words of a C or C++ file that a compiler could see. Nothing is expanded, so all branches but `#if 0` count.
import { DIRECTIVE, END_OF_DIRECTIVE, type Lexed, tokenAt, tokensToLineEnd } from '../../declarations/text/lexer.ts';
import { spell } from '../../declarations/text/symbols.ts';
import type { Token } from '../../declarations/tree.ts';

export interface Code {
  tokens: Token[];
  macros: string[];
  /** The included files' names, in lower case and without folder or extension. */
  includes: string[];
}

interface Conditional {
  /** Whether this branch is left out, and whether the later ones are. */
  isDead: boolean;
  endsLater: boolean;
  /** The index of its first token. */
  start: number;
}

const NEVER = /^\(*(?:0|false|FALSE)\)*(?:$| ?&&)/;
const ALWAYS = /^\(*(?:1|true|TRUE)\)*$/;

/** Each branch may open the same bracket, and then only the first of them can be kept. */
function isBalanced(tokens: Token[]): boolean {
  const count = (wanted: string): number => tokens.filter(({ text }) => text === wanted).length;
  return count('{') === count('}') && count('(') === count(')');
}

export function codeOf(lexed: Lexed): Code {
  const code: Code = { tokens: [], macros: [], includes: [] };
  const open: Conditional[] = [];
  let isDead = false;
  const obey = ([name, ...rest]: Token[]): void => {
    const [text, last] = [spell(rest), open.at(-1)];
    const directive = name?.text ?? '';
    if (directive.startsWith('if')) {
      const [never, always] = [NEVER, ALWAYS].map((pattern) => directive === 'if' && pattern.test(text));
      open.push({ isDead: isDead || Boolean(never), endsLater: isDead || Boolean(always), start: code.tokens.length });
    } else if (directive.startsWith('el') && last) {
      last.endsLater ||= !isBalanced(code.tokens.slice(last.start));
      Object.assign(last, { isDead: last.endsLater || NEVER.test(text), start: code.tokens.length });
    } else if (directive === 'endif') open.pop();
    else if (directive === 'define' && rest[0] && !isDead) code.macros.push(rest[0].text);
    else if (directive === 'include')
      code.includes.push(/([\w-]+)\.\w+[">]/.exec(text.slice(0, 300))?.[1]?.toLowerCase() ?? '');
    isDead = open.at(-1)?.isDead ?? false;
  };
  for (let at = 0; at < lexed.words.length; at++) {
    if (lexed.words[at] === DIRECTIVE) {
      obey(tokensToLineEnd(lexed, at + 1));
      at = lexed.words.indexOf(END_OF_DIRECTIVE, at);
      if (at < 0) break;
    } else if (!isDead) code.tokens.push(tokenAt(lexed, at));
  }
  return code;
}
