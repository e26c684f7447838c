import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { sharedDir, skipWithoutShared } from '../../support/shared.ts';

const folder = join(sharedDir, 'cases');
const cases = skipWithoutShared ? [] : JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));

describe.skipIf(skipWithoutShared)('the shared cases', () => {
  it('are there', () => {
    expect(cases.length).toBeGreaterThan(0);
  });

  it.each(cases)('$file: $right', async ({ file, check }) => {
    const { records, articleEntries, report } = await normalize([{ path: join(folder, file) }], { audit: true });
    const all = JSON.stringify([...records, ...articleEntries.map(({ load }) => load())]);
    const holds = new Function('r', 'all', 'flaws', `return ${check}`);
    expect(all).not.toBe('[]');
    expect(holds(JSON.parse(all), all, report.flaws), all).toBeTruthy();
  });
});
