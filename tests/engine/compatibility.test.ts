// The fixtures were written by release 0.1.0. They are never made again.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/engine/index.ts';
import { fromFragment } from '../../src/site/demo/share.ts';

const folder = new URL('../fixtures/v1/', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, folder), 'utf8'));
const names = readdirSync(new URL('traces/', folder)).map((file) => file.replace('.json', ''));

describe.each(names)('%s of the first release', (name) => {
  const trace = read(`traces/${name}.json`);

  test('gives the same trace', () => expect(simulate(read(`scenarios/${name}.json`))).toStrictEqual(trace));

  test('opens from its share link, with the same trace', () => {
    const { json, compare } = fromFragment(read('share-links.json')[name]);
    expect(simulate(JSON.parse(json))).toStrictEqual(trace);
    expect(compare).toBe(name === 'failed-wake');
  });
});
