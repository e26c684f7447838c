// tests/fixtures/v1/project was made by the first release, with `winref init` and `winref normalize`.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configSchema, recordSchema, reportSchema } from '../src/model/schema.ts';
import { copyTree } from '../src/system/tree.ts';
import { readText } from './support/fixtures.ts';
import { projectRoot } from './support/shared.ts';
import { runCli, tempFolder } from './support/site.ts';

const project = join(projectRoot, 'tests', 'fixtures', 'v1', 'project');
const RECORDS = ['gadgetopen', 'gadgetclose'].map((name) => `normalized/reference/gadget/${name}.json`);
const readJson = (...path) => JSON.parse(readText(...path));

test.each([
  ['winref.config.json', configSchema],
  ['normalized/report.json', reportSchema],
  ...RECORDS.map((file) => [file, recordSchema]),
])('%s opens whole', (file, schema) => {
  expect(schema.parse(readJson(project, file))).toEqual(readJson(project, file));
});

test('normalizing again into that folder keeps every field of its records', async () => {
  const cwd = tempFolder();
  copyTree(project, cwd);
  const { code, stderr } = await runCli(['normalize'], { cwd });
  expect(code, stderr).toBe(0);
  for (const file of RECORDS) expect(readJson(cwd, file)).toMatchObject(readJson(project, file));
});
