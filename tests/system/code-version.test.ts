import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { codeVersion, versionOf } from '../../src/system/code-version.ts';
import { packageRoot } from '../../src/system/paths.ts';

const manifest = (version, ...needs) =>
  JSON.stringify({ version, dependencies: Object.fromEntries(needs.map((name) => [name, '*'])) });

/** winref as a project's dependency, with hoisted, nested, linked, circular and absent packages. */
const FILES = {
  'node_modules/winref/package.json': manifest('1.0.0', 'parser', 'linked', 'absent'),
  'node_modules/winref/lib/src/normalize/index.js': 'one',
  'node_modules/winref/lib/src/model/record.js': 'two',
  'node_modules/parser/package.json': manifest('1.0.0', '@scope/lexer', 'winref'),
  'node_modules/parser/node_modules/@scope/lexer/package.json': manifest('1.0.0'),
  'node_modules/@scope/lexer/package.json': manifest('2.0.0'),
  'store/node_modules/linked/package.json': manifest('1.0.0', 'sibling'),
  'store/node_modules/sibling/package.json': manifest('1.0.0'),
};

function versionWith(changes = {}, nodeVersion = 'v24.0.0') {
  const root = mkdtempSync(join(tmpdir(), 'winref-version-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, content] of Object.entries({ ...FILES, ...changes })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
  symlinkSync(join(root, 'store/node_modules/linked'), join(root, 'node_modules/linked'), 'junction');
  const packageFolder = join(root, 'node_modules/winref');
  return versionOf({ packageFolder, codeFolder: join(packageFolder, 'lib/src'), nodeVersion });
}

it.each([
  ['the model', 'node_modules/winref/lib/src/model/record.js', 'too'],
  ['a new folder of code', 'node_modules/winref/lib/src/declarations/index.js', 'three'],
  ['a dependency', 'node_modules/parser/package.json', manifest('1.0.1', '@scope/lexer', 'winref')],
  ['a nested dependency', 'node_modules/parser/node_modules/@scope/lexer/package.json', manifest('1.0.1')],
  ["a linked package's dependency", 'store/node_modules/sibling/package.json', manifest('1.0.1')],
  ['a package that was absent', 'node_modules/absent/package.json', manifest('1.0.0')],
])('changes with %s', (_, file, content) => {
  expect(versionWith({ [file]: content })).not.toBe(versionWith());
});

it('changes with Node', () => {
  expect(versionWith({}, 'v24.0.1')).not.toBe(versionWith());
});

it('stays the same in another place, and beside packages that winref does not use', () => {
  expect(versionWith({ 'node_modules/@scope/lexer/package.json': manifest('3.0.0') })).toBe(versionWith());
});

it('covers all of the running code', () => {
  const running = { codeFolder: join(packageRoot, 'src'), packageFolder: packageRoot, nodeVersion: process.version };
  expect(codeVersion()).toBe(versionOf(running));
});
