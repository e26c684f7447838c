import type { Filters } from '../query.ts';
import type { Card, GramTable, Manifest, PageKind, Rows, TableName } from './format.ts';
import { CARDS_PER_FILE, FILES, FRAMEWORK_BITS, filterKind, headerName, KEYS } from './format.ts';
import { gramRow, hasBlock } from './grams.ts';
import { lastUpTo } from './sorted.ts';

/** Gives a file's parsed JSON. The stamp is for telling a cache which build is wanted. */
export type LoadFile = (name: string, stamp?: string) => Promise<unknown>;

export interface Traits {
  kind: PageKind | undefined;
  frameworks: string[];
}

/** Loads the files of an index as they are needed, each once. */
export class Reader {
  readonly manifest: Manifest;
  readonly #load: LoadFile;
  readonly #files = new Map<string, Promise<unknown>>();
  /** The first page of each header, then that of the articles. */
  readonly #firstPages = [0];

  constructor(manifest: Manifest, load: LoadFile) {
    this.manifest = manifest;
    this.#load = load;
    for (const [, pages] of manifest.headers) this.#firstPages.push((this.#firstPages.at(-1) ?? 0) + pages);
  }

  static async open(load: LoadFile): Promise<Reader> {
    return new Reader((await load(FILES.manifest)) as Manifest, load);
  }

  #file<Content>(name: string): Promise<Content> {
    const read = async (): Promise<Content> => {
      const [stamp, content] = (await this.#load(name, this.manifest.stamp)) as [string, Content];
      if (stamp !== this.manifest.stamp) throw new Error(`The search index has changed: ${name} is of another build.`);
      return content;
    };
    if (!this.#files.has(name)) this.#files.set(name, read());
    return this.#files.get(name) as Promise<Content>;
  }

  /** The block that has this key, if any does. -1 for an empty table. */
  blockOf(table: TableName, key: string): number {
    return lastUpTo(this.manifest.starts[table], key);
  }

  async rowsIn<Table extends TableName>(table: Table, blocks: number[]): Promise<Rows[Table][]> {
    const files = blocks.filter((block) => block >= 0).map((block) => FILES.block(table, block));
    return (await Promise.all(files.map((file) => this.#file<Rows[Table][]>(file)))).flat();
  }

  async rowsOf<Table extends TableName>(table: Table, key: string): Promise<Rows[Table][]> {
    const rows = await this.rowsIn(table, [this.blockOf(table, key)]);
    return rows.filter((row) => KEYS[table](row) === key);
  }

  /** Tells whether a block may have a key with the four letters that `key` has at `at`. */
  async gram(key: string, at: number): Promise<(table: GramTable, block: number) => boolean> {
    const { gramFiles, starts } = this.manifest;
    if (gramFiles === 0) return () => true;
    const row = gramRow(key, at);
    const rows = await this.#file<string[]>(FILES.grams(row % gramFiles));
    const bits = atob(rows[Math.floor(row / gramFiles)] ?? '');
    return (table, block) => hasBlock(bits, table === 'names' ? block : starts.names.length + block);
  }

  async card(page: number): Promise<Card> {
    const cards = await this.#file<Card[]>(FILES.cards(Math.floor(page / CARDS_PER_FILE)));
    return cards[page % CARDS_PER_FILE] as Card;
  }

  /** Nothing for an article, a technology or a demo. */
  headerOf(page: number): { slug: string; name: string } | undefined {
    const header = this.manifest.headers[lastUpTo(this.#firstPages, page)];
    return header && { slug: header[0], name: headerName(header) };
  }

  async traits(): Promise<(page: number) => Traits> {
    const { kinds, frameworks } = this.manifest;
    const packed = await this.#file<number[]>(FILES.traits);
    return (page) => {
      const bits = packed[page] ?? 0;
      return { kind: kinds[bits >> FRAMEWORK_BITS], frameworks: frameworks.filter((_, bit) => bits & (1 << bit)) };
    };
  }

  /** Tells whether a page passes the filters. Nothing when none is set. */
  async filter({ kind, header, framework }: Filters): Promise<((page: number) => boolean) | undefined> {
    if (!kind && !header && !framework) return undefined;
    const traitsOf = kind || framework ? await this.traits() : undefined;
    return (page) => {
      const traits = traitsOf?.(page);
      return (
        (!header || this.headerOf(page)?.name === header) &&
        (!kind || kind === filterKind(traits?.kind)) &&
        (!framework || Boolean(traits?.frameworks.includes(framework)))
      );
    };
  }
}
