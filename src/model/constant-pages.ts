// How a long list of constants is cut into pages, for the site and for everything that links to a constant.
import { pagedPath } from './addresses.ts';
import type { Constant, ConstantList } from './declared.ts';

/** About the bytes of rows on one page. */
const ROOM = 150_000;
/** A row's tags and the other form of its number, and the same with a link to another page. */
const [MARKUP, LINKED_MARKUP] = [90, 150];

function bytesOf({ name, value, definition = '', message = '', enumeration = '', id }: Constant): number {
  const text = name.length * 3 + value.length + definition.length + message.length + enumeration.length;
  return text + (id ? LINKED_MARKUP + id.length : MARKUP);
}

/** Each page has a range of names in the order of `<`, so that a name alone tells its page. */
export function constantPages(constants: Constant[]): Constant[][] {
  const total = constants.reduce((sum, constant) => sum + bytesOf(constant), 0);
  if (total <= ROOM) return [constants];
  const share = total / Math.ceil(total / ROOM);
  const pageOf = new Map<Constant, number>();
  let before = 0;
  for (const constant of constants.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    pageOf.set(constant, Math.floor(before / share));
    before += bytesOf(constant);
  }
  // Within a page they keep the header's order.
  const pages = Map.groupBy(constants, (constant) => pageOf.get(constant) ?? 0);
  return [...pages].sort(([a], [b]) => a - b).map(([, page]) => page);
}

/** Each constant in the header's order, with the path of its page from the site's root. */
export function withPaths({ slug, constants }: ConstantList): { constant: Constant; path: string }[] {
  const paths = new Map<Constant, string>();
  for (const [index, page] of constantPages(constants).entries()) {
    const path = pagedPath(`/constants/${slug}/`, index + 1);
    for (const constant of page) paths.set(constant, path);
  }
  return constants.map((constant) => ({ constant, path: paths.get(constant) as string }));
}
