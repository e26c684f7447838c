import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Output } from '../../src/site/render/output.ts';
import { guideDocument } from '../../src/site/text-index/documents.ts';
import { updateTextIndex } from '../../src/site/text-index/update.ts';
import { copyTree } from '../../src/system/tree.ts';
import { tempFolder } from '../support/site.ts';
import { unpackIndex } from '../support/text-index.ts';

const stems = ['queue', 'queued', 'café', 'cafe', 'naïve', 'Wdf_Device', '日本', '𝒜lpha', 'ﬁle'];
const word = fc.oneof(fc.constantFrom(...stems), fc.stringMatching(/^[a-e]{1,4}$/));
const words = fc.sample(word, { seed: 15, numRuns: 60_000 });

function html(number, edition = 0) {
  const text = words.slice(number * 1500 + edition, number * 1500 + 1500).join(' ');
  const filter = `data-pagefind-filter="kind:k${(number + edition) % 7}"`;
  return `<html><main data-pagefind-body ${filter}><h1>${words[number]} ${edition}</h1><p>${text}</p></main>`;
}

async function index(pages, last = undefined) {
  const place = { staged: tempFolder(), last: last?.folder ?? '', intact: last?.files ?? new Map() };
  const output = new Output(place);
  const adopt = vi.spyOn(output, 'adopt');
  const documents = [...pages].sort(([a], [b]) => a - b).map(([id, page]) => guideDocument(`p${id}/index.html`, page));
  const made = await updateTextIndex(new Map(), Promise.resolve(documents), output, last?.made);
  for (const [file, entry] of output.files) {
    if (entry === place.intact.get(file)) copyTree(join(place.last, file), join(place.staged, file));
  }
  return { made, files: output.files, folder: place.staged, wasPatched: adopt.mock.calls.length === 0 };
}

test('an index that was patched holds just what Pagefind makes of the same pages', async () => {
  const pages = new Map(Array.from({ length: 32 }, (_, number) => [number, html(number)]));
  let last = await index(pages);
  expect(unpackIndex(join(last.folder, 'pagefind')).chunks.length).toBeGreaterThan(2);
  const edits = [
    () => pages.set(7, html(7, 3)),
    () => pages.delete(0),
    () => pages.set(3.5, html(35)).set(40, html(36)).set(9, html(9, 1)).delete(20),
    () => pages.set(4, html(4).replace('<p>', '<img src="a.png" alt="A queue"><p>')),
    () => pages.set(5, `${html(5)}<!-- nothing to search -->`),
  ];
  for (const edit of edits) {
    edit();
    last = await index(pages, last);
    expect(last.wasPatched).toBe(true);
    const cold = await index(pages);
    expect(unpackIndex(join(last.folder, 'pagefind')), String(edit)).toEqual(
      unpackIndex(join(cold.folder, 'pagefind')),
    );
  }
});

test('a page without words, which Pagefind leaves out, shifts no other page', async () => {
  const pages = new Map([0, 1, 2, 3, 4, 5].map((number) => [number, html(number)]));
  let last = await index(pages);
  for (const [number, page] of [
    [1, '<html><main data-pagefind-body></main>'],
    [3, html(3, 1)],
  ]) {
    last = await index(pages.set(number, page), last);
    const cold = await index(pages);
    expect(unpackIndex(join(last.folder, 'pagefind'))).toEqual(unpackIndex(join(cold.folder, 'pagefind')));
  }
});
