// Renders the data folder WINREF_DATA into the folder that is named. A script, since Vitest cannot load a template.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findTemplate, templateSource } from '../../src/pipeline/template.ts';
import { dataPath, readSettings } from '../../src/site/data.ts';
import { SiteRenderer } from '../../src/site/render/renderer.ts';
import { hashesIn, ledgerOf } from '../../src/system/ledger.ts';
import { cacheRoot } from '../../src/system/paths.ts';

const out = process.argv[2];
const dataFiles = hashesIn(ledgerOf(dataPath()));
const content = new Map([...dataFiles.keys()].map((file) => [file, { bytes: readFileSync(dataPath(file)) }]));
const template = findTemplate(templateSource(content), join(cacheRoot(), 'templates'));
const start = { place: { staged: out, last: out, intact: new Map() }, withSearch: true };
const renderer = new SiteRenderer(template, readSettings().base, Promise.resolve(start));
try {
  await renderer.render(dataFiles);
} finally {
  await renderer.close();
}
