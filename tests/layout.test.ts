import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, readText } from './support/fixtures.ts';
import { projectRoot } from './support/shared.ts';

const ROWS = [['cli'], ['pipeline'], ['project'], ['normalize', 'site'], ['declarations', 'export']];
ROWS.push(['model', 'engine', 'system']);
const FOLDERS = ROWS.flat();
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

/** The files that the project's linter settings refuse for their imports. */
function refused(files) {
  const { vcs, $schema, ...settings } = JSON.parse(readText(projectRoot, 'biome.json'));
  const biome = join(projectRoot, 'node_modules', '@biomejs', 'biome', 'bin', 'biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', '--reporter=github', '--max-diagnostics=none'], {
    cwd: folderWith({ ...files, 'biome.json': settings }),
    encoding: 'utf8',
  });
  const findings = stdout.matchAll(/(?:noRestrictedImports|noImportCycles),file=.*?(src[\\/][^,]+)/g);
  return [...findings].map(([, file]) => file.replaceAll('\\', '/')).sort();
}

test('every source folder has its row', () => {
  expect(FOLDERS).toEqual(expect.arrayContaining(readdirSync(join(projectRoot, 'src'))));
});

test('the linter refuses exactly the imports that do not lead to a lower row', () => {
  const pairs = FOLDERS.flatMap((from) => FOLDERS.filter((to) => to !== from).map((to) => [from, to]));
  const fileOf = ([from, to]) => `src/${from}/deep/${to}.ts`;
  const files = Object.fromEntries(pairs.map((pair) => [fileOf(pair), `import '../../${pair[1]}/index.ts';\n`]));
  const wrong = pairs.filter(([from, to]) => rowOf(to) <= rowOf(from));
  expect(refused(files)).toEqual(wrong.map(fileOf).sort());
});

test('the linter refuses cycles, and the calls that fail on Windows', () => {
  const files = {
    'src/site/a.ts': "import './b.ts';\n",
    'src/site/b.ts': "import './a.ts';\n",
    'src/site/copy.ts': "export { cpSync } from 'node:fs';\n",
    'src/site/remove.ts': "export { rmSync } from 'node:fs';\n",
  };
  expect(refused(files)).toEqual(Object.keys(files));
});
