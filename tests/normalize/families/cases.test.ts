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
/** The tests of the site cover those that ask for built pages. */
const cases = ['', 'headers', 'publishing'].flatMap(casesIn).filter(({ check }) => !check.includes('page('));

describe.skipIf(skipWithoutShared)('the shared cases', () => {
  it('are there', () => {
    expect(cases.length).toBeGreaterThan(0);
  });

  it.each(cases)('$file: $right', async ({ home, file, include, check }) => {
    const sources = [{ path: join(home, file) }, ...(include ? [{ path: join(home, include), include: 'named' }] : [])];
    const { records, articleEntries, report } = await normalize(sources, { audit: true, onlySources: true });
    const all = JSON.stringify([...records, ...articleEntries.map(({ load }) => load())]);
    const holds = new Function('r', 'all', 'flaws', 'named', `return ${check}`);
    expect(all).not.toBe('[]');
    const named = (name) => records.find((record) => record.name === name);
    expect(holds(JSON.parse(all), all, report.flaws, named), all).toBeTruthy();
  });
});
