import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/engine/index.ts';
import { sharedDir, skipWithoutShared } from '../support/shared.ts';

const sequences = skipWithoutShared
  ? []
  : JSON.parse(readFileSync(join(sharedDir, 'ordering', 'sequences.json'), 'utf8'));

/** How to bring each list about: the steps before it, its own steps, what fails in the first of those, and settings. */
const RECIPES = {
  start: ['', 'start'],
  'orderly-removal': ['start', 'remove unplug'],
  'query-remove-vetoed': ['start', 'remove', 'QueryRemove'],
  'surprise-removal-d0': ['start', 'unplug'],
  'surprise-removal-dx': ['start idle', 'unplug'],
  sleep: ['start', 'sleep'],
  wake: ['start sleep', 'wake'],
  'sleep-armed': ['start', 'sleep', '', { wake: true }],
  'wake-armed': ['start sleep', 'wake', '', { wake: true }],
  'sleep-armed-sx': ['start', 'sleep', '', { wake: true }],
  'wake-armed-sx': ['start sleep', 'wake', '', { wake: true }],
  'sleep-armed-s0': ['start', 'idle', '', { wake: true }],
  'wake-armed-s0': ['start idle', 'wake', '', { wake: true }],
  disable: ['start', 'remove'],
  're-enable': ['start remove', 'start'],
  rebalance: ['start', 'rebalance'],
  'prepare-hardware-fails': ['', 'start unplug', 'PrepareHardware'],
  'prepare-hardware2-fails': ['', 'start unplug', 'PrepareHardware', { hardwareInterface: 'IPnpCallbackHardware2' }],
  'd0entry-fails-first-start': ['', 'start unplug', 'D0Entry'],
  'd0entry-fails-wake-early': ['start sleep', 'wake unplug', 'D0Entry'],
  'd0entry-fails-wake-after-descendants': ['start sleep', 'wake unplug', 'D0Entry'],
  'd0exit-fails-sleep-early': ['start', 'sleep unplug', 'D0Exit'],
  'd0exit-fails-sleep-after-descendants': ['start', 'sleep unplug', 'D0Exit'],
};

describe.skipIf(skipWithoutShared)('the reference lists', () => {
  test('there are 66', () => expect(sequences).toHaveLength(66));

  test.each(sequences.map((sequence) => [sequence.id, sequence]))('%s', (id, { framework, callbacks }) => {
    const [, role, ...words] = id.split('-');
    const [before, own, fails, settings] = RECIPES[words.join('-')];
    const spell = (steps) => (steps ? steps.split(' ').map((action) => ({ do: action })) : []);
    const steps = spell(own);
    if (fails) steps[0].fail = { device: 'dev', role, callback: callbacks.find((name) => name.endsWith(fails)) };
    const order = id.endsWith('after-descendants') ? { releaseOrder: 'AfterDescendants' } : {};
    const device = { name: 'dev', framework, ...settings, ...(role === 'pdo' ? { pdo: order } : order) };

    const { events } = simulate({ devices: [device], steps: [...spell(before), ...steps] });

    const got = events.filter((event) => event.role === role && event.step >= spell(before).length);
    // The UMDF 1 lists leave out the one call that has no documented place.
    const unlisted = framework === 'UMDF1' && id.includes('surprise') ? ['IPnpCallback::OnSurpriseRemoval'] : [];
    expect(got.map((event) => event.callback)).toEqual([...unlisted, ...callbacks]);
  });
});
