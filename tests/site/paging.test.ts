import { expect, it } from 'vitest';
import { constantEntries } from '../../src/export/docset/entries.ts';
import { constantKeys } from '../../src/normalize/headers/constant-lists.ts';
import { cutIntoPages, pageLinks } from '../../src/site/views/paging.ts';
import { dataFiles } from './records.ts';

const TEXT = 'x'.repeat(100);
const cutInTwo = (html) => cutIntoPages(html.replaceAll('…', TEXT), 200).map((page) => page.replaceAll(TEXT, '…'));

it("repeats a section's heading and a table's head, and says where each anchor is", () => {
  const start = '<section><h2 id="a">A</h2><div><table><thead><tr><th>H</th></tr></thead><tbody>';
  const end = '</tbody></table></div></section>';
  const pages = cutInTwo(`${start}<tr><td>…<br></td></tr><tr><td id="b">…</td></tr>${end}`);
  expect(pages).toEqual([`${start}<tr><td>…<br></td></tr>${end}`, `${start}<tr><td id="b">…</td></tr>${end}`]);
  expect(pageLinks(pages, 1).map(({ anchors }) => anchors)).toEqual([[], ['b']]);
});

it('repeats the label of a nested list', () => {
  expect(cutInTwo('<ul><li>Top<ul><li>1…, and then some more words</li><li>2…</li></ul></li></ul>')).toEqual([
    '<ul><li>Top<ul><li>1…, and then some more words</li></ul></li></ul>',
    '<ul><li>Top<ul><li>2…</li></ul></li></ul>',
  ]);
});

it('cuts neither numbered steps nor rows that share a cell', () => {
  expect(cutInTwo('<ol><li>……</li><li>…</li></ol>')).toHaveLength(1);
  expect(cutInTwo('<table><tr><td rowspan="2">……</td></tr><tr><td>…</td></tr></table>')).toHaveLength(1);
});

it("leads prose and a docset straight to a constant's page", () => {
  const list = dataFiles['constants/steam.json'];
  expect(Object.fromEntries(constantKeys([list]))).toMatchObject({
    STEAM_A: '/constants/steam/#STEAM_A',
    STEAM_X: '/constants/steam/page.2/#STEAM_X',
  });
  expect(constantEntries(list, new Set())[0].path).toBe('constants/steam/page.2/index.html#STEAM_X');
});
