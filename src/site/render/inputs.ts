import { digest } from '../../system/store.ts';
import { INPUTS, shared } from '../tracking.ts';

/** The current version of everything that a page can read. */
export class Inputs {
  private readonly derived = new Map<string, string>();
  private readonly files: Map<string, string>;

  /** `files` has a hash for each file of the data folder. */
  constructor(files: Map<string, string>) {
    this.files = files;
  }

  set(name: string, version: string): void {
    this.derived.set(name, version);
  }

  /** Changes when any of the inputs does. */
  async keyOf(names: string[], more = ''): Promise<string> {
    let versions = more;
    for (const name of names) {
      versions += `\n${this.files.get(name) ?? this.derived.get(name) ?? (await this.derive(name))}`;
    }
    return digest(versions);
  }

  private async derive(name: string): Promise<string> {
    let value = await shared.facts.get(name)?.();
    if (name.startsWith(INPUTS.folder(''))) {
      const prefix = `${name.slice(INPUTS.folder('').length)}/`;
      value = [...this.files.keys()].filter((file) => file.startsWith(prefix)).sort();
    }
    const version = digestOf(value);
    this.derived.set(name, version);
    return version;
  }
}

const digests = new WeakMap<object, string>();

/** Of a JSON value, which may also hold maps and sets. One that many pages share is hashed once. */
export function digestOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? '';
  let known = digests.get(value);
  if (!known) {
    known = digest(JSON.stringify(value, (_, part) => (part instanceof Map || part instanceof Set ? [...part] : part)));
    digests.set(value, known);
  }
  return known;
}
