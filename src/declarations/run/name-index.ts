export function hashName(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/**
 * Finds a name in many lists of hashes. A kit has a million names, which as strings would fill each thread's memory.
 * Two names may share a hash, so a caller checks what it finds.
 */
export class NameIndex {
  private readonly lists: Uint32Array[];
  private readonly heads: Uint32Array;
  /** Three numbers an entry: the next entry of its bucket, its list, and its place there. Entry 0 is none. */
  private readonly entries: Uint32Array;

  constructor(lists: Uint32Array[]) {
    const count = lists.reduce((sum, list) => sum + list.length, 0);
    this.lists = lists;
    this.heads = new Uint32Array(count + 1);
    this.entries = new Uint32Array((count + 1) * 3);
    let entry = 0;
    for (const [list, hashes] of lists.entries()) {
      for (let place = 0; place < hashes.length; place++) {
        const bucket = (hashes[place] ?? 0) % this.heads.length;
        entry += 3;
        this.entries[entry] = this.heads[bucket] ?? 0;
        this.entries[entry + 1] = list;
        this.entries[entry + 2] = place;
        this.heads[bucket] = entry;
      }
    }
  }

  /** In the order of the lists. */
  find(name: string): { list: number; place: number }[] {
    const hash = hashName(name);
    const found = [];
    for (let entry = this.heads[hash % this.heads.length]; entry; entry = this.entries[entry]) {
      const [list = 0, place = 0] = this.entries.subarray(entry + 1, entry + 3);
      if (this.lists[list]?.[place] === hash) found.push({ list, place });
    }
    return found.reverse();
  }
}
