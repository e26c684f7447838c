import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

/** A value as a message shows it: short, and with no control characters. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (Array.isArray(value)) return 'a list';
  if (value === undefined) return 'nothing';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function mismatch(field: string, value: unknown, fix: string): ScenarioError {
  return new ScenarioError(field, `found ${quote(value)}.`, fix);
}

function letterPairs(text: string): Set<string> {
  const padded = ` ${text.slice(0, 80).toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, index) => padded.slice(index, index + 2)));
}

/** The fix for a word that is not among the choices: the most alike, and all of them when they are few. */
export function suggest(word: unknown, choices: readonly string[]): string {
  const text = typeof word === 'string' ? word : '';
  const pairs = letterPairs(text);
  let best: string | undefined;
  let bestScore = 0.45;
  for (const choice of choices) {
    const own = letterPairs(choice);
    const likeness = (2 * [...own].filter((pair) => pairs.has(pair)).length) / (own.size + pairs.size);
    // People leave out a prefix, as in D0Entry for EvtDeviceD0Entry.
    const score = text && choice.endsWith(text) ? likeness + 0.2 : likeness;
    if (score > bestScore) [best, bestScore] = [choice, score];
  }
  const guess = best === undefined ? '' : `Did you mean ${quote(best)}?`;
  if (guess && choices.length > 12) return guess;
  return `${guess} Use one of: ${choices.slice(0, 24).join(', ')}${choices.length > 24 ? ', …' : '.'}`.trim();
}

export function readList<T>(
  value: unknown,
  field: string,
  read: (item: unknown, field: string, index: number) => T,
  limit: number = LIMITS.items,
): T[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw mismatch(field, value, 'Write a list, in square brackets.');
  if (value.length > limit) {
    throw new ScenarioError(field, `${value.length} entries are past the limit of ${limit}.`, 'Use fewer.');
  }
  return Array.from(value, (item, index) => read(item, `${field}[${index}]`, index));
}

export function readChoice<const T extends string>(value: unknown, field: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw mismatch(field, value, suggest(value, choices));
  return choice;
}

export function readName(value: unknown, field: string): string {
  if (typeof value === 'string' && value.trim() && value.length <= LIMITS.nameLength && !/\p{Cc}/u.test(value)) {
    return value;
  }
  throw mismatch(field, value, `Use a name of 1 to ${LIMITS.nameLength} characters, on one line.`);
}

/** One object of a scenario. It knows its own path, so that every error names the field. */
export class Fields {
  readonly path: string;
  readonly #values: Map<string, unknown>;

  /** The scenario itself has an empty path. */
  constructor(value: unknown, path: string, keys: readonly string[]) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      const fix = `Write an object with fields such as ${keys.slice(0, 2).join(' and ')}.`;
      throw mismatch(path || 'scenario', value, fix);
    }
    this.path = path;
    const stray = Object.keys(value).find((key) => !keys.includes(key));
    if (stray !== undefined)
      throw this.error(quote(stray).slice(1, -1), 'there is no such field.', suggest(stray, keys));
    this.#values = new Map(Object.entries(value));
  }

  pathOf(key: string): string {
    return this.path ? `${this.path}.${key}` : key;
  }

  /** Programs that write JSON often spell an absent field as null. */
  get(key: string): unknown {
    return this.#values.get(key) ?? undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  error(key: string, problem: string, fix: string): ScenarioError {
    return new ScenarioError(this.pathOf(key), problem, fix);
  }

  /** Reads a field with any function of a value and its path. */
  read<T, Rest extends unknown[]>(
    key: string,
    reader: (value: unknown, field: string, ...rest: Rest) => T,
    ...rest: Rest
  ): T {
    return reader(this.get(key), this.pathOf(key), ...rest);
  }

  list<T>(key: string, read: (item: unknown, field: string, index: number) => T, limit?: number): T[] {
    return readList(this.get(key), this.pathOf(key), read, limit);
  }

  /** Without a fallback, an absent field has the first choice. */
  choice<const T extends string>(key: string, choices: readonly T[], fallback = choices[0]): T {
    return readChoice(this.get(key) ?? fallback, this.pathOf(key), choices);
  }

  flag(key: string, fallback = false): boolean {
    const value = this.get(key) ?? fallback;
    if (typeof value === 'boolean') return value;
    throw mismatch(this.pathOf(key), value, 'Use true or false.');
  }

  count(key: string, fallback: number, min = 0, max: number = LIMITS.items): number {
    const value = this.get(key) ?? fallback;
    if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
    throw mismatch(this.pathOf(key), value, `Use a whole number from ${min} to ${max}.`);
  }
}
