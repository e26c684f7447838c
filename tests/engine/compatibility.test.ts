// The fixtures were written by release 0.1.0. They are never made again.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/engine/index.ts';
import { fromFragment } from '../../src/site/demo/share.ts';

const folder = new URL('../fixtures/v1/', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, folder), 'utf8'));
const names = readdirSync(new URL('traces/', folder)).map((file) => file.replace('.json', ''));

/** That release destroyed an FDO too early, which also counted in the `after` of later states. */
function withoutDestroys({ events, states, ...rest }) {
  const isKept = ({ callback, role }) => callback !== 'EvtDestroyCallback' || role === 'pdo';
  const keptBefore = (after) => events.slice(0, after).filter(isKept).length;
  return {
    ...rest,
    calls: events.length,
    events: events.filter(isKept),
    states: states.map((state) => ({ ...state, after: keptBefore(state.after) })),
  };
}
const traceOf = (scenario) => withoutDestroys(simulate(scenario));

describe.each(names)('%s of the first release', (name) => {
  const trace = withoutDestroys(read(`traces/${name}.json`));

  test('gives the same trace', () => expect(traceOf(read(`scenarios/${name}.json`))).toStrictEqual(trace));

  test('opens from its share link, with the same trace', () => {
    const { json, compare } = fromFragment(read('share-links.json')[name]);
    expect(traceOf(JSON.parse(json))).toStrictEqual(trace);
    expect(compare).toBe(name === 'failed-wake');
  });
});
