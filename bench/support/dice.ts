/** Seeded choices, so that a run can be repeated. */
export class Dice {
  private state: number;
  private names = 0;

  constructor(seed: number) {
    this.state = seed;
  }

  /** From 0 up to, but without, `limit`. */
  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** One that no other call gives. */
  name(prefix: string): string {
    return `${prefix}${++this.names}`;
  }
}
