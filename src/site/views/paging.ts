// Cuts the HTML of a long list into pages that each stand alone.
import { pagedPath } from '../../model/addresses.ts';
import { nextTag, type Tag } from './html.ts';

/** Leaves room for the rest of a page, and for text outside ASCII, under 200 KB. */
const ROOM = 160_000;
const VOID = new Set(['br', 'col', 'hr', 'img', 'input', 'wbr']);
/** By a parent, the children that a page may start with. */
const STARTS: Record<string, RegExp> = {
  '': /^(?:section|h\d|p|div|ul)$/,
  section: /^(?:h\d|p|div|ul)$/,
  ul: /^li$/,
  table: /^tr$/,
  tbody: /^tr$/,
};
const DIVISIBLE = new Set(['section', 'div', 'ul', 'li', 'table', 'tbody']);
/** What a continued element says again: a section's heading, a table's head, or the label of a nested list. */
const HEAD = /^(?:<section[^>]*><h2.*?<\/h2>|<table[^>]*>\s*<thead.*?<\/thead>|<li>.*?(?=<ul))/s;

function mayStartPage(tag: Tag, previous: Tag | undefined, open: Tag[], html: string): boolean {
  const table = open.find(({ name }) => name === 'table');
  return (
    previous?.closing === true &&
    !/^h\d$/.test(previous.name) &&
    STARTS[open.at(-1)?.name ?? '']?.test(tag.name) === true &&
    open.every(({ name }) => DIVISIBLE.has(name)) &&
    !(table && html.slice(table.start, tag.start).includes(' rowspan='))
  );
}

/** Pages of about equal length. The elements that are open at a cut are closed, and opened again after it. */
export function cutIntoPages(html: string, room = ROOM): string[] {
  if (html.length <= room) return [html];
  const share = html.length / Math.ceil(html.length / room);
  const pages: string[] = [];
  const open: Tag[] = [];
  let [start, reopened] = [0, ''];
  let previous: Tag | undefined;
  for (let tag = nextTag(html, 0); tag; previous = tag, tag = nextTag(html, tag.end)) {
    if (tag.closing) {
      open.pop();
      continue;
    }
    if (tag.start - start >= share && mayStartPage(tag, previous, open, html)) {
      const closed = open.map(({ name }) => `</${name}>`).reverse();
      pages.push(reopened + html.slice(start, tag.start) + closed.join(''));
      start = tag.start;
      reopened = open
        .map((each) => HEAD.exec(html.slice(each.start, start))?.[0] ?? html.slice(each.start, each.end))
        .join('');
    }
    if (!VOID.has(tag.name)) open.push(tag);
  }
  return [...pages, reopened + html.slice(start)];
}

/** For a route with a rest parameter: its value and the number of each page of the list at `first`. */
export function pageParams(first: string, pages: number): { param: string; page: number }[] {
  return Array.from({ length: pages }, (_, index) => ({
    param: pagedPath(`${first}/`, index + 1).slice(0, -1),
    page: index + 1,
  }));
}

export const pagedTitle = (title: string, page: number): string => (page > 1 ? `${title}, page ${page}` : title);

export interface PageLink {
  label: string;
  /** The anchors of that page, which the current one lacks. */
  anchors?: string[];
  /** The first of its range of names. */
  from?: string;
}

const anchorsIn = (html: string): string[] => Array.from(html.matchAll(/<\w+ id="([^"]+)"/g), ([, id = '']) => id);

/** Of each page's anchors, those that the current one lacks. One that several repeat belongs to the first. */
export function anchorsElsewhere(pages: string[][], current: number): string[][] {
  const taken = new Set(pages[current - 1]);
  return pages.map((anchors) => anchors.filter((id) => !taken.has(id) && taken.add(id)));
}

export function pageLinks(pages: string[], current: number): PageLink[] {
  return anchorsElsewhere(pages.map(anchorsIn), current).map((anchors, index) => ({
    label: `Page ${index + 1}`,
    anchors,
  }));
}
