import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import type { ApiRecord } from '../../src/model/record.ts';
import { listFiles } from '../../src/system/files.ts';
import { cacheRoot } from '../../src/system/paths.ts';
import { removeTree } from '../../src/system/tree.ts';
import { type Measurement, measure } from './measure.ts';

export const STARLIGHT_VERSION = '0.43.1';
const DEPENDENCIES = { '@astrojs/starlight': STARLIGHT_VERSION, astro: '7.5.1' };

/** In winref's cache, so that it is installed once and is no dependency of the project. */
const project = join(cacheRoot(), 'bench', `starlight-${STARLIGHT_VERSION}`);
export const starlightOutput = join(project, 'dist');

const CONTENT_CONFIG = `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`;

function write(file: string, text: string): void {
  mkdirSync(dirname(join(project, file)), { recursive: true });
  writeFileSync(join(project, file), text);
}

export function installStarlight(): void {
  if (existsSync(join(project, 'node_modules', '.package-lock.json'))) return;
  write('package.json', JSON.stringify({ private: true, type: 'module', dependencies: DEPENDENCIES }));
  execSync('npm install --no-audit --no-fund --loglevel=error', { cwd: project, stdio: ['ignore', 2, 2] });
}

/**
 * Gives Starlight winref's own clean Markdown of each record, so that it has no repairing or merging to do. Its
 * sidebar has one link a header: one for each page would make every page as large as the site's index.
 */
export function writeStarlightPages(normalized: string): void {
  removeTree(join(project, 'src'));
  const page = (id: string, title: string, body: string): void =>
    write(`src/content/docs/${id}.md`, `---\ntitle: ${JSON.stringify(title)}\n---\n\n${body}`);
  const folder = join(normalized, 'reference');
  const records = listFiles(folder).map((file): ApiRecord => JSON.parse(readFileSync(join(folder, file), 'utf8')));
  for (const record of records) page(`api/${record.id}`, record.name, recordToMarkdown(record).replace(/^.*\n/, ''));

  const headers = Map.groupBy(records, (record) => record.id.replace(/\/.*/, ''));
  for (const [slug, apis] of headers) {
    page(`api/${slug}/index`, slug, apis.map(({ id, name }) => `- [\`${name}\`](/api/${id}/)`).join('\n'));
  }
  page('index', 'Reference', 'Choose a header.');
  const sidebar = [...headers.keys()].map((slug) => ({ label: slug, link: `/api/${slug}/` }));
  write('src/content.config.ts', CONTENT_CONFIG);
  write(
    'astro.config.mjs',
    `import starlight from '@astrojs/starlight';
export default { integrations: [starlight(${JSON.stringify({ title: 'Reference', sidebar })})] };`,
  );
}

/** The line of Astro's log with which each stage ends. */
const STAGE_ENDS = {
  content: /Building static entrypoints/,
  bundle: /generating static routes/,
  render: /Building search index/,
};

export async function buildStarlight(): Promise<Measurement & { stages: Record<string, number> }> {
  for (const cache of ['dist', '.astro', 'node_modules/.astro', 'node_modules/.vite']) removeTree(join(project, cache));
  const run = await measure(join(project, 'node_modules', 'astro', 'bin', 'astro.mjs'), ['build'], { cwd: project });
  const stages: Record<string, number> = {};
  let last = 0;
  for (const [stage, line] of Object.entries(STAGE_ENDS)) {
    const end = run.timeline.find(({ text }) => line.test(text))?.atMs;
    if (end === undefined) throw new Error(`Starlight's log has no line like ${line}.`);
    stages[stage] = end - last;
    last = end;
  }
  return { ...run, stages: { ...stages, search: run.wallMs - last } };
}
