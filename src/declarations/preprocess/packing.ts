import { splitAtCommas } from '../text/symbols.ts';
import type { Token } from '../tree.ts';

const DEFAULT = 16;
const UNKNOWN = 0;

/** The state of `#pragma pack`. */
export class Packing {
  current = DEFAULT;
  private readonly saved: { label: string | undefined; value: number }[] = [];

  /** The tokens are those in the brackets, with macros expanded. */
  apply(tokens: Token[]): void {
    const parts = splitAtCommas(tokens).map((part) => part.map(({ text }) => text).join(''));
    const [action = ''] = parts;
    const size = parts.find((part) => /^\d/.test(part));
    const label = parts.slice(1).find((part) => part !== size);
    if (action === 'push') this.saved.push({ label, value: this.current });
    else if (action === 'pop') this.pop(label);
    else if (action !== 'show') this.current = action === '' ? DEFAULT : UNKNOWN;
    if (size) this.current = /^(?:1|2|4|8|16)$/.test(size) ? Number(size) : UNKNOWN;
    // A lone name in capitals is as likely a macro for the size as a label.
    else if (action === 'push' && label && label === label.toUpperCase()) this.forget();
    if (tokens.some(({ isUncertain }) => isUncertain) && action !== 'pop') this.forget();
  }

  /** Does what the kit's `pshpack1.h` to `poppack.h` do, and says whether this is one of them. */
  include(name: string): boolean {
    const size = /^pshpack(1|2|4|8|16)\.h$/.exec(name)?.[1];
    if (size) {
      this.saved.push({ label: undefined, value: this.current });
      this.current = Number(size);
    } else if (name === 'poppack.h') this.pop(undefined);
    return Boolean(size) || name === 'poppack.h';
  }

  forget(): void {
    this.current = UNKNOWN;
  }

  private pop(label: string | undefined): void {
    const index = label ? this.saved.findLastIndex((entry) => entry.label === label) : this.saved.length - 1;
    if (index >= 0) this.current = this.saved.splice(index)[0]?.value ?? DEFAULT;
  }
}
