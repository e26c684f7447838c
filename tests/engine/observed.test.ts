import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/engine/index.ts';
import { sharedDir, skipWithoutShared } from '../support/shared.ts';
import { lastStep } from './support.ts';

const logs = skipWithoutShared ? [] : JSON.parse(readFileSync(join(sharedDir, 'ordering', 'observed.json'), 'utf8'));

describe.skipIf(skipWithoutShared)('the sequences from real machines', () => {
  test('there are nine', () => expect(logs).toHaveLength(9));

  test.each(logs)('%$: $source', ({ scenario, role, observed, absent }) => {
    const callbacks = lastStep(simulate(scenario))
      .filter((event) => event.role === role)
      .map((event) => event.callback);
    const matched = [];
    for (const callback of callbacks) if (callback === observed[matched.length]) matched.push(callback);
    expect(matched).toEqual(observed);
    expect(callbacks.filter((callback) => absent.includes(callback))).toEqual([]);
  });
});
