import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requestedFormat } from '../../src/cli/choices.ts';
import { formatAnnotations } from '../../src/pipeline/input/annotations.ts';
import { folderWith } from '../support/fixtures.ts';

test('an annotation is one escaped line with a path from the top of its repository, open flaws first', () => {
  const sourceRoots = { docs: join(folderWith({ '.git': '' }), 'site', 'docs') };
  const flaws = [
    { kind: 'encoding', source: 'docs', file: 'a.md', line: 1, message: 'Mended.', repaired: true },
    { kind: 'conflict', source: 'docs', file: 'b, c:%.md', line: 7, message: '5%\r\n::error::x', repaired: false },
  ];
  const result = { report: { flaws }, sourceRoots } as never;
  expect(formatAnnotations(result).split('\n')).toEqual([
    '::warning file=site/docs/b%2C c%3A%25.md,line=7,title=conflict::5%25%0D%0A::error::x',
    '::notice file=site/docs/a.md,line=1,title=encoding::Mended.',
  ]);
  expect(formatAnnotations(result, true)).toMatch(/^::error .*\n::notice /);
});

test('--format takes a known name that agrees with --json', () => {
  expect([{}, { json: true }, { format: 'github' }].map(requestedFormat)).toEqual(['text', 'json', 'github']);
  expect(() => requestedFormat({ format: 'githb' })).toThrow('Did you mean "github"?');
  expect(() => requestedFormat({ format: 'github', json: true })).toThrow('cannot be used together');
});
