export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The one item of a list that has no other. */
export function only<Item>(items: Item[] | undefined): Item | undefined {
  return items?.length === 1 ? items[0] : undefined;
}

/** The most frequent value; of equals, the first in the alphabet. */
export function commonest(values: string[]): string | undefined {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort((first, second) => second[1].length - first[1].length || compareText(first[0], second[0]))[0]?.[0];
}

/** Takes the wanted name, or else the first free one of its numbered forms. */
export function claimName(wanted: string, taken: Set<string>, suffix = (count: number): string => `-${count}`): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = wanted + suffix(count);
  taken.add(name);
  return name;
}
