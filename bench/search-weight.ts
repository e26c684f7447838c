// What the first search of a visit downloads, gzipped, in Chromium: from opening the dialog to the last result.
// Usage: npx node bench/search-weight.ts SITE [QUERY...]
import { gzipSync } from 'node:zlib';
import { visitSite } from './support/visit.ts';

const QUERIES = [
  ...['WdfDeviceCreate', 'WdfDeviceCraete', 'ReleaseHardware', 'STATUS_ACCESS_DENIED', '0xC0000005', 'Irp->IoStatus'],
  ...[
    'allocate nonpaged memory',
    'map device registers',
    'deadlock',
    'hibernation file',
    'thrashing',
    '"must not block"',
  ],
  ...['WdfRequestGetInputBuffer', 'xylophone', 'pony'],
];
const TIMEOUT_MS = 120_000;

const [folder, ...asked] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx node bench/search-weight.ts SITE [QUERY...]');

async function gzippedSize(url: URL): Promise<number> {
  const body = new Uint8Array(await (await fetch(url)).arrayBuffer());
  return Math.min(body.length, gzipSync(body).length);
}

await visitSite(folder, async ({ browser, home, requested }) => {
  for (const query of asked.length > 0 ? asked : QUERIES) {
    const tab = await browser.newPage();
    await tab.goto(home);
    requested.clear();
    await tab.keyboard.press('/');
    await tab.keyboard.insertText(query);
    await tab.waitForSelector('.search-status:text-matches("name|page|Nothing|IOCTL|loaded")', { timeout: TIMEOUT_MS });
    const status = await tab.innerText('.search-status');
    const sizes = await Promise.all([...requested].map((path) => gzippedSize(new URL(path, home))));
    const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000);
    console.log(
      `${String(kilobytes).padStart(5)} KB in ${String(sizes.length).padStart(3)} files  ${query}: ${status}`,
    );
    await tab.close();
  }
});
