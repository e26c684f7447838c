// Each folder was made with `winref normalize` by the first release that had its formats.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  articleSchema,
  configSchema,
  constantListSchema,
  contentsSchema,
  recordSchema,
  reportSchema,
} from '../src/model/schema.ts';
import { copyTree } from '../src/system/tree.ts';
import { readText } from './support/fixtures.ts';
import { projectRoot } from './support/shared.ts';
import { runCli, tempFolder } from './support/site.ts';

const PROJECTS = {
  project: [
    ['normalized/reference/gadget/gadgetopen.json', recordSchema],
    ['normalized/reference/gadget/gadgetclose.json', recordSchema],
  ],
  'articles-and-constants': [
    ['normalized/reference/gadget/gadgetopen.json', recordSchema],
    ['normalized/articles/notes/start.json', articleSchema],
    ['normalized/contents/notes.json', contentsSchema],
    ['normalized/constants/gadget.json', constantListSchema],
  ],
};
const readJson = (...path) => JSON.parse(readText(...path));

describe.each(Object.entries(PROJECTS))('v1/%s', (name, records) => {
  const project = join(projectRoot, 'tests', 'fixtures', 'v1', name);
  const files = [['winref.config.json', configSchema], ['normalized/report.json', reportSchema], ...records];

  test.each(files)('%s opens whole', (file, schema) => {
    expect(schema.parse(readJson(project, file))).toEqual(readJson(project, file));
  });

  test('normalizing again into that folder keeps every field of its records', async () => {
    const cwd = tempFolder();
    copyTree(project, cwd);
    const { code, stderr } = await runCli(['normalize'], { cwd });
    expect(code, stderr).toBe(0);
    for (const [file] of records) expect(readJson(cwd, file)).toMatchObject(readJson(project, file));
  });
});
