// What each page with a demo loads, gzipped: when it opens, and once all its demos have been touched. Heaviest first.
// Usage: npx node bench/demo-weight.ts SITE
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { listFiles } from '../src/system/files.ts';
import { type Visit, visitSite } from './support/visit.ts';

interface Weight {
  path: string;
  opened: number;
  played: number;
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx node bench/demo-weight.ts SITE');
const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1).padStart(6)} KB`;
const paths = listFiles(folder)
  .filter((file) => file.endsWith('index.html') && readFileSync(join(folder, file), 'utf8').includes(' data-demo="'))
  .map((file) => file.replace(/index\.html$/, ''));

async function weigh({ browser, home }: Visit, path: string): Promise<Weight> {
  const tab = await browser.newPage();
  const sizes: Promise<number>[] = [];
  const total = async (): Promise<number> => (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  tab.on('response', (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  await tab.goto(home + path, { waitUntil: 'networkidle' });
  const opened = await total();
  for (const demo of await tab.locator('[data-demo]').all()) await demo.dispatchEvent('pointerover');
  await tab.waitForFunction('!document.querySelector("[data-demo]:not([data-ready])")');
  const played = await total();
  await tab.close();
  return { path: new URL(home).pathname + path, opened, played };
}

await visitSite(folder, async (visit) => {
  const weights: Weight[] = [];
  for (const path of paths) weights.push(await weigh(visit, path));
  console.log('   opened    played');
  for (const { path, opened, played } of weights.sort((a, b) => b.opened - a.opened)) {
    console.log(kilobytes(opened), kilobytes(played), path);
  }
});
