// One made-up header, in the plain C that the idioms are mixed into.
import type { Dice } from '../support/dice.ts';

export type Idiom = (header: GeneratedHeader) => string;

export interface Idioms {
  /** Whole declarations and directives. */
  top: Idiom[];
  /** What may stand among the members of a structure, or the constants of an enumeration. */
  members: Idiom[];
  enumerators: Idiom[];
}

const INTEGERS = ['char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned long', 'long long'];
const BITS: Record<string, number> = { char: 8, short: 16, int: 32, 'unsigned long': 32, 'long long': 64 };
const PERCENT_IDIOMS = { top: 22, members: 7, enumerators: 7 };

export class GeneratedHeader {
  readonly dice: Dice;
  readonly isCpp: boolean;
  readonly folder: string;
  /** By path. winref reads `seen`; only the compiler finds `unseen`, and is given `unseenMacros` first. */
  readonly seen = new Map<string, string>();
  readonly unseen = new Map<string, string>();
  readonly unseenMacros: string[] = [];
  readonly types = [...INTEGERS, 'float', 'double', 'void *'];
  /** Names for numbers from 1 to 9. */
  readonly counts: string[] = [];
  private readonly idioms: Idioms;

  constructor(dice: Dice, isCpp: boolean, idioms: Idioms) {
    this.dice = dice;
    this.isCpp = isCpp;
    this.idioms = idioms;
    this.folder = dice.name('project');
  }

  text(): string {
    const plain = [this.structure, this.structure, this.structure, this.enumeration, this.constant];
    return Array.from({ length: 10 }, () => this.idiom('top') ?? this.dice.pick(plain).call(this)).join('\n');
  }

  digit(): number {
    return 1 + this.dice.below(9);
  }

  count(): string {
    return this.counts.length > 0 && this.dice.chance(70) ? this.dice.pick(this.counts.slice(-3)) : `${this.digit()}`;
  }

  /** Later declarations prefer the newest types, which the idioms have touched. */
  type(): string {
    return this.dice.pick(this.dice.chance(25) ? this.types.slice(-2) : this.types);
  }

  field(): string {
    const { dice } = this;
    const name = dice.name('Field');
    if (dice.chance(15)) {
      const [type, bits] = dice.pick(Object.entries(BITS));
      return dice.chance(15) ? `${type} : 0; char ${name};` : `${type} ${name} : ${1 + dice.below(bits)};`;
    }
    return `${this.type()} ${name}${dice.chance(25) ? `[${this.count()}]` : ''};`;
  }

  members(depth = 0): string {
    const { dice } = this;
    const nested = (): string =>
      `${dice.pick(['struct', 'union'])} {\n${this.members(depth + 1)}\n} ${dice.chance(50) ? dice.name('Part') : ''};`;
    const member = (): string => (depth < 2 && dice.chance(10) ? nested() : this.field());
    const more = Array.from(
      { length: 1 + dice.below(4) },
      () => (depth ? undefined : this.idiom('members')) ?? member(),
    );
    return [this.field(), ...more].join('\n');
  }

  /** The words go before the keyword, after it, and after the closing brace. */
  structure({ before = '', head = '', after = '' } = {}): string {
    const name = this.dice.name('RECORD');
    const keyword = this.dice.chance(15) ? 'union' : 'struct';
    const body = `${before} ${keyword} ${head} _${name} {\n${this.members()}\n} ${after}`;
    const hasTypedef = this.dice.chance(70);
    this.types.push(hasTypedef ? name : `${keyword} _${name}`);
    return hasTypedef ? `typedef ${body} ${name};` : `${body};`;
  }

  enumeration(): string {
    const { dice } = this;
    const name = dice.name('KIND');
    const constant = (): string => `${dice.name('Kind')}${dice.chance(30) ? ` = ${this.count()} * 3` : ''},`;
    const constants = Array.from({ length: 4 }, () => this.idiom('enumerators') ?? constant());
    this.types.push(name);
    return `typedef enum _${name} {\n${constants.join('\n')}\n${dice.name('Last')}\n} ${name};`;
  }

  constant(): string {
    const { dice } = this;
    const name = dice.name('LIMIT_');
    const size = `sizeof(${this.type()})`;
    const value = dice.pick([
      size,
      `__alignof(${this.type()})`,
      `(${this.count()} << 3) - ${size}`,
      `~${this.count()}`,
    ]);
    return `#define ${name} (${value})`;
  }

  /** A macro that only the compiler knows. */
  unseenMacro(prefix: string, definition: string): string {
    const name = this.dice.name(prefix);
    this.unseenMacros.push(`#define ${name} ${definition}`);
    return name;
  }

  /** The line that includes a new file, which winref may not have. */
  include(text: string, isSeen = this.dice.chance(40)): string {
    const name = `${this.dice.name('part')}.h`;
    if (isSeen) this.seen.set(`${this.folder}/api/${name}`, `${text}\n`);
    else this.unseen.set(name, `${text}\n`);
    return `#include "${name}"`;
  }

  private idiom(place: keyof Idioms): string | undefined {
    return this.dice.chance(PERCENT_IDIOMS[place]) ? this.dice.pick(this.idioms[place])(this) : undefined;
  }
}
