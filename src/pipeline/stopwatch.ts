/** Whole milliseconds by name. */
export class Stopwatch {
  readonly laps: Record<string, number>;
  private lapStart: number;

  /** Each of `names` starts at 0. */
  constructor(names: string[] = [], start = performance.now()) {
    this.laps = Object.fromEntries(names.map((name) => [name, 0]));
    this.lapStart = start;
  }

  /** Notes the time since the last lap. */
  lap(name: string): void {
    this.laps[name] = Math.round(performance.now() - this.lapStart);
    this.lapStart = performance.now();
  }

  /** For work that runs beside other work. */
  async time<Value>(name: string, work: Promise<Value>): Promise<Value> {
    const start = performance.now();
    const value = await work;
    this.laps[name] = Math.round(performance.now() - start);
    return value;
  }
}
