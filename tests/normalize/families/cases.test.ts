import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { sharedDir, skipWithoutShared } from '../../support/shared.ts';

const folder = join(sharedDir, 'cases');
const casesIn = (name) => {
  const list = skipWithoutShared ? [] : JSON.parse(readFileSync(join(folder, name, 'cases.json'), 'utf8'));
  return list.map((each) => ({ ...each, home: join(folder, name) }));
};
/** Of the headers' cases, those up to 09 are about numbers. */
const cases = [...casesIn(''), ...casesIn('headers').filter(({ file }) => file.startsWith('0'))];

describe.skipIf(skipWithoutShared)('the shared cases', () => {
  it('are there', () => {
    expect(cases.length).toBeGreaterThan(0);
  });

  it.each(cases)('$file: $right', async ({ home, file, include, check }) => {
    const sources = [{ path: join(home, file) }, ...(include ? [{ path: join(home, include), include: 'named' }] : [])];
    const { records, articleEntries, report } = await normalize(sources, { audit: true });
    const all = JSON.stringify([...records, ...articleEntries.map(({ load }) => load())]);
    const holds = new Function('r', 'all', 'flaws', `return ${check}`);
    expect(all).not.toBe('[]');
    expect(holds(JSON.parse(all), all, report.flaws), all).toBeTruthy();
  });
});
