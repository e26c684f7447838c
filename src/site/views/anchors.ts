export interface OutlineEntry {
  id: string;
  label: string;
  children?: OutlineEntry[];
}

/** Hands out the ids of one page, numbering those that are asked for twice. */
export class Anchors {
  #uses = new Map<string, number>([
    ['content', 1],
    ['search-dialog', 1],
    ['link-preview', 1],
  ]);

  take(wanted: string): string {
    const uses = (this.#uses.get(wanted) ?? 0) + 1;
    this.#uses.set(wanted, uses);
    return uses === 1 ? wanted : this.take(`${wanted}-${uses}`);
  }
}
