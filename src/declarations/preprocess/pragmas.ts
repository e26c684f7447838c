import { lex, tokensToLineEnd } from '../text/lexer.ts';
import type { Macro, Token, Word } from '../tree.ts';
import { type Expansion, expandAll } from './expander.ts';
import type { PackStack } from './packing.ts';
import type { Reading } from './reading.ts';

/** These bear on no number. Any other pragma may change the packing, as `options align` does. */
const HARMLESS = new Set(
  `warning message deprecated comment region endregion mark prefast GCC clang STDC component detect_mismatch hdrstop
  intrinsic function inline_depth inline_recursion auto_inline optimize runtime_checks check_stack strict_gs_check
  alloc_text code_seg data_seg const_seg bss_seg init_seg section float_control fenv_access fp_contract managed
  unmanaged make_public system_header setlocale warn push pop`.split(/\s+/),
);

export const mayPack = (pragma: string): boolean => pragma !== 'once' && !HARMLESS.has(pragma);

/** Obeys `#pragma`, `__pragma(…)` and `_Pragma("…")`. */
export class Pragmas {
  private readonly pushed = new Map<Word, (Macro | undefined)[]>();
  private readonly shared: Expansion;
  private readonly packing: PackStack;
  private readonly setMacro: (word: Word, macro: Macro | undefined) => void;

  constructor(shared: Expansion, packing: PackStack, setMacro: Pragmas['setMacro']) {
    this.shared = shared;
    this.packing = packing;
    this.setMacro = setMacro;
  }

  obey([name, ...rest]: Token[], reading: Reading): void {
    if (!name) return;
    const { text } = name;
    if (name.word.role === 'string') {
      const inner = lex(text.replace(/^L?"|"$/g, '').replace(/\\(["\\])/g, '$1'), this.shared.symbols);
      this.obey(tokensToLineEnd(inner, 0), reading);
    } else if (text === 'once') reading.isOnce = true;
    else if (text === 'pack') this.packing.apply(expandAll(rest, this.shared).slice(1, -1));
    else if (text === 'push_macro' || text === 'pop_macro') this.moveMacro(text, rest);
    else if (mayPack(text)) this.packing.forget(`#pragma ${text}`);
    if (name.unknown && mayPack(text)) this.packing.forget(name.unknown);
  }

  private moveMacro(action: 'push_macro' | 'pop_macro', [, quoted]: Token[]): void {
    const word = this.shared.symbols.word(quoted?.text.slice(1, -1) ?? '');
    const stack = this.pushed.get(word) ?? [];
    this.pushed.set(word, stack);
    if (action === 'push_macro') stack.push(word.macro);
    else if (stack.length > 0) this.setMacro(word, stack.pop());
  }
}
