import { splitAtCommas } from '../text/symbols.ts';
import { type Packing, type Token, type Unknown, unknownIn } from '../tree.ts';

const DEFAULT = 16;

/** The state of `#pragma pack`. */
export class PackStack {
  current: Packing = DEFAULT;
  private saved: { label: string | undefined; value: Packing }[] = [];
  /** How often each label is in the stack, so that a pop to one that is not there needs no search. */
  private readonly labels = new Map<string | undefined, number>();
  /** What may have pushed entries below the known ones. */
  private below: Unknown | undefined;

  /** Equal at two points if what lies between them leaves the packing as it was. */
  get state(): string {
    return JSON.stringify([this.current, this.saved.length, this.saved.at(-1), this.below]);
  }

  /** The tokens are those in the brackets, with macros expanded. */
  apply(tokens: Token[]): void {
    const parts = splitAtCommas(tokens).map((part) => part.map(({ text }) => text).join(''));
    const [action = '', ...rest] = parts;
    const size = parts.find((part) => /^\d/.test(part));
    const label = rest.find((part) => part !== size);
    const written = `#pragma pack(${parts.join(', ').slice(0, 60)})`;
    if (action === 'push') this.push(label);
    else if (action === 'pop') this.pop(label);
    else if (action === '') this.current = DEFAULT;
    else if (action !== 'show' && action !== size) this.forget(written);
    if (size) this.current = /^(?:1|2|4|8|16)$/.test(size) ? Number(size) : written;
    // A lone name may be a macro for the size as well as a label.
    else if (action === 'push' && label) this.current = written;
    if (action !== 'pop') this.current = unknownIn(tokens) ?? this.current;
  }

  /** Does what the kit's `pshpack1.h` to `poppack.h` do, and says whether this is one of them. */
  include(name: string): boolean {
    const size = /^pshpack(1|2|4|8|16)\.h$/.exec(name)?.[1];
    if (size) {
      this.push(undefined);
      this.current = Number(size);
    } else if (name === 'poppack.h') this.pop(undefined);
    return Boolean(size) || name === 'poppack.h';
  }

  /** After something that may have pushed, popped or set anything. */
  forget(cause: Unknown): void {
    this.current = this.below = cause;
    this.saved = [];
    this.labels.clear();
  }

  private push(label: string | undefined): void {
    this.saved.push({ label, value: this.current });
    this.count(label, 1);
  }

  private pop(label: string | undefined): void {
    const isKnown = label ? this.labels.get(label) : this.saved.length > 0;
    if (!isKnown) {
      if (this.below) this.forget(this.below);
      return;
    }
    for (let entry = this.saved.pop(); entry; entry = this.saved.pop()) {
      this.count(entry.label, -1);
      this.current = entry.value;
      if (!label || entry.label === label) return;
    }
  }

  private count(label: string | undefined, change: number): void {
    this.labels.set(label, (this.labels.get(label) ?? 0) + change);
  }
}
