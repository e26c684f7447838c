import { DIRECTIVE, type Lexed, tokenAt } from '../text/lexer.ts';

/** A file with its conditionals paired up, so that a branch is skipped in one step. */
export interface Source extends Lexed {
  /** From the `#` of each `#if`, `#elif` and `#else` to that of the directive that ends its branch. */
  branchEnds: Map<number, number>;
}

export function pairBranches(lexed: Lexed): Source {
  const { words, problems } = lexed;
  const branchEnds = new Map<number, number>();
  const open: number[] = [];
  const report = (at: number, message: string): number => problems.push({ line: tokenAt(lexed, at).line, message });
  for (let at = words.indexOf(DIRECTIVE); at >= 0; at = words.indexOf(DIRECTIVE, at + 1)) {
    const name = words[at + 1]?.text;
    const continues = name === 'elif' || name === 'else';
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
  return { ...lexed, branchEnds };
}
