import type { Entry, Log } from '../../page.ts';
import { append, type Block, childElements, isHeading } from '../../tree.ts';
import type { EntryList } from '../directives.ts';
import type { EntryName } from '../entry-name.ts';
import type { Naming } from './naming.ts';
import { tableEntries } from './table.ts';
import { SENTENCE_STYLE, type Term, termsOf } from './terms.ts';
import { liftValue } from './values.ts';

/** One item of a list, or one term with its definitions. */
interface Item {
  nodes: Block[];
  terms: Term[];
}

function itemsOf(list: Block): Item[] {
  const line = list.hints?.line ?? 1;
  const groups: Block[][] = [];
  for (const node of childElements(list)) {
    if (node.tagName !== 'dd' || !groups.at(-1)?.push(node)) groups.push([node]);
  }
  return groups.map((nodes) => ({
    nodes,
    terms: termsOf(nodes.flatMap(childElements), nodes[0]?.tagName ?? '', line),
  }));
}

/**
 * Sorts blocks into entries, however they are written: definition lists, bullets, tables, headings, or a name on a
 * line of its own. The values that an entry can take are written in the same ways, so a term starts an entry only if
 * the syntax declares it, or if it is written like the entries before it.
 */
class EntryReader {
  readonly list: EntryList = { entries: [], intro: [] };
  /** Entries that were named together, and so share the first one's text. */
  readonly twins = new Map<Entry, Entry>();
  #target = this.list.intro;
  readonly #seen = new Set<string>();
  readonly #styles = new Set<string>();
  readonly #naming: Naming;
  readonly #log: Log;

  constructor(naming: Naming, log: Log) {
    this.#naming = naming;
    this.#log = log;
  }

  #isAwaited(name: string): boolean {
    return this.#naming.isDeclared(name) && !this.#seen.has(name);
  }

  #namesOf(term: Term, isNested: boolean): EntryName[] {
    const names = this.#naming.names(term);
    const [first] = names;
    if (!first) return [];
    const isAlike = this.#styles.has(term.style);
    if (term.style === SENTENCE_STYLE && !isAlike && this.#styles.size > 0) return [];
    if (isNested) return this.#isAwaited(first.name) && term.isSetOff && !term.style.startsWith('p ') ? names : [];
    if (this.#isAwaited(first.name) || first.direction) return names;
    if (!term.isSetOff) return [];
    if (isAlike && this.#naming.isDeclared(first.name)) return names;
    const isFirst = this.#styles.size === 0 && (term.isSure || !/^(?:p|li) plain/.test(term.style));
    return (isFirst && term.isSure) || ((isAlike || isFirst) && this.#naming.mayBeEntry(first.name)) ? names : [];
  }

  #add(entry: Entry): void {
    this.list.entries.push(entry);
    this.#seen.add(entry.name);
  }

  /** Starts an entry with the first of the terms that names one. */
  #start(terms: Term[], isNested: boolean): boolean {
    for (const term of terms) {
      const entries = this.#namesOf(term, isNested).map((named): Entry => ({ ...named, line: term.line, blocks: [] }));
      const [first, ...others] = entries;
      if (!first) continue;
      for (const entry of entries) this.#add(entry);
      for (const other of others) this.twins.set(other, first);
      if (!isNested) this.#styles.add(term.style);
      this.#log.removed(term.source);
      this.#target = first.blocks;
      this.read(term.body, true);
      return true;
    }
    return false;
  }

  #readItems(list: Block, isNested: boolean): void {
    const outer = this.#target;
    let kept: Block | undefined;
    for (const { nodes, terms } of itemsOf(list)) {
      if (this.#start(terms, isNested)) kept = undefined;
      else if (kept) append(kept.children, nodes);
      else {
        kept = { ...list, children: [...nodes] };
        this.#target.push(kept);
      }
    }
    // After a list of nested members, the text goes on about the member around them.
    if (isNested) this.#target = outer;
  }

  #readTable(table: Block): boolean {
    const isWanted = (entries: Entry[]): boolean =>
      entries.length > 0 && (this.list.entries.length === 0 || entries.every(({ name }) => this.#isAwaited(name)));
    const read = tableEntries(table, this.#naming, isWanted, this.#log);
    if (!read) return false;
    for (const entry of read.entries) this.#add(entry);
    this.#styles.add('table');
    this.#target = this.list.intro;
    append(this.#target, read.rest);
    return true;
  }

  #readBlock(block: Block): boolean {
    if (block.tagName === 'table') return this.#readTable(block);
    return this.#start(termsOf([block], isHeading(block) ? block.tagName : 'p', 1), false);
  }

  read(blocks: Block[], isNested: boolean): void {
    for (const block of blocks) {
      if (block.tagName === 'dl' || block.tagName === 'ul') this.#readItems(block, isNested);
      else if (isNested || !this.#readBlock(block)) this.#target.push(block);
    }
  }
}

export function readEntryList(blocks: Block[], naming: Naming, log: Log): EntryList {
  const reader = new EntryReader(naming, log);
  reader.read(blocks, false);
  for (const entry of reader.list.entries) {
    const twin = reader.twins.get(entry);
    if (twin) entry.blocks = structuredClone(twin.blocks);
    else if (naming.hasValues) liftValue(entry, false, log);
  }
  return reader.list;
}
