import { posix } from 'node:path';
import type { Header } from '../facts.ts';
import { PRELUDES } from '../platform.ts';
import { NameIndex } from './name-index.ts';
import type { Outline } from './outline.ts';
import { foldersOf, modeOfPath } from './versions.ts';

export interface Entry {
  header: Header;
  outline: Outline;
}

/** A driver cannot include these. */
const PROGRAM_HEADER = /^(?:windows|rpc|ole2|objbase|unknwn|wtypes|propidl|winsock2)\.h$/i;
const isKernelRoot = (name: string): boolean => PRELUDES.kernel.includes(name.toLowerCase());

function isForPrograms({ header, outline }: Entry): boolean {
  const names = [header.name, ...outline.includes];
  return names.some((name) => PROGRAM_HEADER.test(name)) && !names.some(isKernelRoot);
}

/** Where the path does not say, as for the kit's `shared`, a header counts as a driver's unless it shows otherwise. */
export function settleModes(entries: Entry[]): void {
  const folderOf = ({ header }: Entry): string => foldersOf(header).join('/');
  const userFolders = new Set(entries.filter(({ header }) => header.name === 'windows.h').map(folderOf));
  for (const entry of entries) {
    const { header, outline } = entry;
    const isGenerated = outline.includes.includes('rpcndr.h');
    if (modeOfPath(header) && !isGenerated) continue;
    const isBesideWindows = userFolders.has(folderOf(entry)) && ![header.name, ...outline.includes].some(isKernelRoot);
    if (isBesideWindows || isForPrograms(entry)) header.mode = 'user';
  }
}

/** All the headers, by number. It stands in for an include path: of several files with one name, the nearest counts. */
export class Library {
  readonly entries: Entry[];
  readonly ndisVersion: number;
  private readonly byName: Map<string, number[]>;
  private readonly folders: string[][];
  private readonly modes: (Header['mode'] | undefined)[];
  private readonly umbrellas = new Map<number, number>();
  private index: NameIndex | undefined;

  constructor(entries: Entry[]) {
    this.entries = entries;
    this.ndisVersion = entries.reduce((newest, { outline }) => Math.max(newest, outline.ndisVersion), 0);
    this.folders = entries.map(({ header }) => foldersOf(header));
    this.modes = entries.map((entry) => modeOfPath(entry.header) ?? (isForPrograms(entry) ? 'user' : undefined));
    this.byName = Map.groupBy(entries.keys(), (id) => this.header(id).name);
    this.findUmbrellas();
  }

  header(id: number): Header {
    return (this.entries[id] as Entry).header;
  }

  /** The headers that a name may mean, the likeliest first. Case does not matter, as on Windows. */
  private candidates(written: string, from: number | undefined, mode: Header['mode']): number[] {
    const parts = written.toLowerCase().split(/[\\/]+/);
    const named = this.byName.get(parts.pop() ?? '') ?? [];
    const folderOf = (id: number | undefined): string => this.folders[id ?? -1]?.join('/') ?? '';
    const beside = posix.join(folderOf(from), ...parts);
    const exact = named.find((id) => folderOf(id) === beside);
    if (exact !== undefined) return [exact];
    // A way up from some folder of the include path may lead anywhere, unless it names the folder that it ends in.
    const below = parts.filter((part) => part !== '.' && part !== '..');
    if (parts.includes('..') && below.length === 0) return [];
    const fitting = named.filter((id) => `/${folderOf(id)}`.endsWith(below.map((part) => `/${part}`).join('')));
    return this.nearest(fitting.length > 0 ? fitting : named.filter((id) => this.header(id).version), from, mode);
  }

  /** Only files of the sources are found, whatever path the name holds. */
  resolve(written: string, from: number | undefined, mode: Header['mode']): number | undefined {
    return this.candidates(written, from, mode)[0];
  }

  /** Like `resolve`, but gives nothing where two different files are as likely: to take either would be a guess. */
  included(written: string, from: number, mode: Header['mode']): number | undefined {
    const [best, ...others] = this.candidates(written, from, mode);
    if (best === undefined) return undefined;
    const isRival = (id: number): boolean =>
      this.scoreOf(id, from, mode) === this.scoreOf(best, from, mode) &&
      this.entries[id]?.outline.hash !== this.entries[best]?.outline.hash;
    return others.some(isRival) ? undefined : best;
  }

  preludeOf(mode: Header['mode']): number | undefined {
    return PRELUDES[mode].map((name) => this.resolve(name, undefined, mode)).find((id) => id !== undefined);
  }

  /** The headers that seem to define a name. */
  definersOf(name: string): number[] {
    this.index ??= new NameIndex(this.entries.map(({ outline }) => outline.names));
    return this.index.find(name).map(({ list }) => list);
  }

  /** The header through which a framework's headers are meant to be included, as `wdf.h`; else the header itself. */
  umbrellaOf(id: number): number {
    return this.umbrellas.get(id) ?? id;
  }

  /** Best first. */
  nearest(ids: number[], from: number | undefined, mode: Header['mode']): number[] {
    return ids.toSorted((a, b) => this.scoreOf(b, from, mode) - this.scoreOf(a, from, mode));
  }

  /** What counts, in order: beside `from`, fit for the mode, not superseded, near `from`, high in the tree. */
  private scoreOf(id: number, from: number | undefined, mode: Header['mode']): number {
    const [home, folders] = [this.folders[from ?? -1] ?? [], this.folders[id] ?? []];
    const differs = folders.findIndex((name, index) => name !== home[index]);
    const shared = differs < 0 ? folders.length : differs;
    const isBeside = differs < 0 && folders.length === home.length;
    const flags = [isBeside, this.fits(id, mode), !this.header(id).superseded];
    return flags.reduce((score, flag) => score * 2 + Number(flag), 0) * 1e6 + shared * 1e3 - folders.length;
  }

  fits(id: number, mode: Header['mode']): boolean {
    return (this.modes[id] ?? mode) === mode;
  }

  private findUmbrellas(): void {
    const siblingsOf = (id: number): number[] => {
      const { header, outline } = this.entries[id] as Entry;
      const folder = `${this.folders[id]?.join('/')}/`;
      const included = outline.includes.map((name) => this.resolve(name, id, header.mode) ?? id);
      return included.filter((other) => other !== id && `${this.folders[other]?.join('/')}/`.startsWith(folder));
    };
    const isFramework = ({ version, framework, name }: Header): boolean =>
      (version !== undefined && version.split('.').length === 2) || framework !== undefined || name === 'wdf.h';
    const candidates = [...this.entries.keys()].filter((id) => isFramework(this.header(id)));
    const lists = candidates
      .map((id) => ({ id, siblings: siblingsOf(id) }))
      .sort((a, b) => b.siblings.length - a.siblings.length);
    for (const { id, siblings } of lists.filter((list) => list.siblings.length > 2))
      for (const sibling of [id, ...siblings])
        if (!this.umbrellas.has(sibling)) this.umbrellas.set(sibling, this.umbrellaOf(id));
  }
}
