// What one page loads before search is opened, and the size of the whole output for each API.
// Usage: npx node bench/page-weight.ts SITE [ID]
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { listFiles } from '../src/system/files.ts';
import { visitSite } from './support/visit.ts';

const [folder, id = 'wdfdevice/wdfdevicecreate'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx node bench/page-weight.ts SITE [ID]');
const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1).padStart(8)} KB`;

await visitSite(folder, async ({ browser, home }) => {
  const tab = await browser.newPage();
  const loads: Promise<[string, number]>[] = [];
  tab.on('response', (response) => {
    loads.push(response.body().then((body) => [new URL(response.url()).pathname, gzipSync(body).length]));
  });
  const response = await tab.goto(`${home}api/${id}/`, { waitUntil: 'networkidle' });
  if (!response?.ok()) throw new Error(`${folder} has no page ${id}.`);
  const sizes = await Promise.all(loads);
  for (const [path, size] of sizes) console.log(kilobytes(size), path);
  console.log(kilobytes(sizes.reduce((sum, [, size]) => sum + size, 0)), 'in all, gzipped\n');
});

const files = listFiles(folder);
const pages = files.filter((file) => /^api\/[^/]+\/[^/.]+\/index\.html$/.test(file)).length;
const bytesOf = (group: string[]): number => group.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
const partOf = (file: string): string =>
  file.endsWith('.md') ? 'Markdown copies' : (/^(api|pagefind|search|report|assets)\//.exec(file)?.[0] ?? 'the rest');
for (const [part, group] of Map.groupBy(files, partOf)) console.log(kilobytes(bytesOf(group) / pages), part);
const total = bytesOf(files);
console.log(kilobytes(total / pages), `for each of ${pages} APIs, uncompressed; ${(total / 1e6).toFixed(1)} MB in all`);
