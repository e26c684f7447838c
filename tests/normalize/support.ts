import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { recordSchema } from '../../src/model/record.ts';
import { normalize } from '../../src/normalize/index.ts';
import { toHtml } from '../../src/normalize/link/html.ts';
import { parseMarkup } from '../../src/normalize/markup/index.ts';
import { Log } from '../../src/normalize/page.ts';

const root = mkdtempSync(join(tmpdir(), 'winref-normalize-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Writes files into a new folder of the given name. */
export function folder(files, name = 'source') {
  const dir = join(mkdtempSync(join(root, 'case-')), name);
  mkdirSync(dir);
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, file)), { recursive: true });
    writeFileSync(join(dir, file), content);
  }
  return dir;
}

/** A page in today's dialect. `meta` adds to the header. */
export function page(uid, body, meta = {}) {
  const header = { UID: uid, description: `About ${uid.split('.').at(-1)}.`, 'ms.date': '03/01/2024', ...meta };
  const lines = Object.entries(header).map(([key, value]) => `${key}: ${value}`);
  return `---\n${lines.join('\n')}\n---\n\n## -description\n\nDoes one small job.\n\n${body}\n`;
}

export const fenced = (code) => `\`\`\`cpp\n${code}\n\`\`\``;

/** Normalizes sources, each given as its files, with the audit on and every record checked against the schema. */
export async function run(...sources) {
  const inputs = sources.map((files, index) => ({ path: folder(files, `source${index}`) }));
  const result = await normalize(inputs, { audit: true });
  const records = result.records.map((record) => recordSchema.parse(record));
  const { flaws } = result.report;
  return {
    ...result,
    records,
    record: records[0],
    byId: (id) => records.find((record) => record.id === id),
    flaws: (kind) => flaws.filter((flaw) => flaw.kind === kind),
  };
}

export const runPage = (text) => run({ 'page.md': text });

export const blocksOf = (source, log = new Log()) => parseMarkup(source.split('\n'), 1, log);
export const htmlOf = (source) => toHtml(blocksOf(source));

export const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&amp;', '&');
