import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { entryFor, type Ledger } from '../../system/ledger.ts';
import { digest } from '../../system/store.ts';

export interface OutputPlace {
  /** Where new and changed files are written. */
  staged: string;
  /** Holds the last site, which is only read. */
  last: string;
  /** The files of the last site that are as they were written. */
  intact: Ledger;
}

/** The files of the new site: each is either kept from the last one, or staged. Paths have forward slashes. */
export class Output {
  readonly files: Ledger = new Map();
  readonly place: OutputPlace;
  private readonly folders = new Set<string>();

  constructor(place: OutputPlace) {
    this.place = place;
  }

  /** False if the last site has no sound copy, so that the file has to be made again. */
  keep(file: string): boolean {
    const entry = this.place.intact.get(file);
    if (entry) this.files.set(file, entry);
    return entry !== undefined;
  }

  write(file: string, content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const hash = digest(bytes);
    if (this.place.intact.get(file)?.[0] === hash) {
      this.keep(file);
      return;
    }
    const path = this.stagedPath(file);
    const folder = this.stagedPath(file.slice(0, file.lastIndexOf('/') + 1));
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    writeFileSync(path, bytes);
    this.files.set(file, [hash, bytes.length, statSync(path).mtimeMs]);
  }

  /** For a file that another program has written into the staged folder. */
  adopt(file: string): void {
    this.files.set(file, entryFor(this.stagedPath(file)));
  }

  /** A file of the new site, or else of the last one. */
  read(file: string): Buffer {
    const entry = this.files.get(file);
    const isStaged = entry !== undefined && entry !== this.place.intact.get(file);
    return readFileSync(isStaged ? this.stagedPath(file) : this.place.last + sep + file);
  }

  stagedPath(file: string): string {
    if (/(^|[\\/])\.\.([\\/]|$)/.test(file)) throw new Error(`${file} is not a path inside the site.`);
    return this.place.staged + sep + file;
  }
}
