import { DIRECTIVE, type Lexed, tokenAt, tokensToLineEnd } from '../text/lexer.ts';
import { spell } from '../text/symbols.ts';

/** A file with its conditionals paired up, so that a branch is skipped in one step. */
export interface Source extends Lexed {
  /** From the `#` of each `#if`, `#elif` and `#else` to that of the directive that ends its branch. */
  branchEnds: Map<number, number>;
  /** It has words of C++, and does not ask which language it is read as. */
  isCpp: boolean;
  /** The texts of its status and error codes, by name. */
  messages: Map<string, string>;
}

const CPP_WORDS = new Set(['class', 'namespace', 'template', 'using', 'friend', 'constexpr', '::']);

export function directiveAt(source: Lexed, at: number): string {
  return spell(tokensToLineEnd(source, at)).replace('# ', '#');
}

export function pairBranches(lexed: Lexed): Omit<Source, 'messages'> {
  const { words, problems } = lexed;
  const branchEnds = new Map<number, number>();
  const open: number[] = [];
  const report = (at: number, message: string): number => problems.push({ line: tokenAt(lexed, at).line, message });
  for (let at = words.indexOf(DIRECTIVE); at >= 0; at = words.indexOf(DIRECTIVE, at + 1)) {
    const name = words[at + 1]?.text;
    const continues = name === 'else' || name?.startsWith('elif');
    if (continues || name === 'endif') {
      const start = open.pop();
      if (start === undefined) {
        report(at, `This #${name} has no #if.`);
        continue;
      }
      branchEnds.set(start, at);
    }
    if (continues || name === 'if' || name === 'ifdef' || name === 'ifndef') open.push(at);
  }
  for (const start of open) {
    branchEnds.set(start, words.length);
    report(start, `This #${words[start + 1]?.text} has no #endif.`);
  }
  const isCpp = words.some(({ text }) => CPP_WORDS.has(text)) && !words.some(({ text }) => text === '__cplusplus');
  return { ...lexed, branchEnds, isCpp };
}
