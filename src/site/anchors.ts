export interface OutlineEntry {
  id: string;
  label: string;
  children?: OutlineEntry[];
}

/** `member-Parameters.Create.Options`: keeps the name's case, as C does. */
export function entryAnchor(prefix: 'parameter' | 'member', name: string): string {
  return `${prefix}-${name.replace(/[^\w.]+/g, '-').replace(/^-|-$/g, '')}`;
}

/** Hands out the ids of one page, numbering those that are asked for twice. */
export class Anchors {
  #uses = new Map<string, number>([
    ['content', 1],
    ['search-dialog', 1],
  ]);

  take(wanted: string): string {
    const uses = (this.#uses.get(wanted) ?? 0) + 1;
    this.#uses.set(wanted, uses);
    return uses === 1 ? wanted : this.take(`${wanted}-${uses}`);
  }
}
