// What the first search of a visit downloads, gzipped, in Chromium: from opening the dialog to the last result.
// Usage: npx node bench/search-weight.ts SITE [QUERY...]
import { gzipSync } from 'node:zlib';
import { readMarker } from '../src/pipeline/output/folder.ts';
import { listen, siteHandler } from '../src/pipeline/preview.ts';
import { launchBrowser } from '../tests/support/browser.ts';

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
const base = readMarker(folder)?.base ?? '/';
const handler = siteHandler(folder, base);
/** Noted at the server, which also sees what Pagefind's worker asks for. */
const requested = new Set<string>();
const { server, port } = await listen(
  (request, response) => {
    requested.add(request.url ?? '');
    handler(request, response);
  },
  { host: '127.0.0.1', port: 0 },
);
const origin = `http://127.0.0.1:${port}`;

async function gzippedSize(path: string): Promise<number> {
  const body = new Uint8Array(await (await fetch(origin + path)).arrayBuffer());
  return Math.min(body.length, gzipSync(body).length);
}

const browser = await launchBrowser();
try {
  for (const query of asked.length > 0 ? asked : QUERIES) {
    const tab = await browser.newPage();
    await tab.goto(origin + base);
    requested.clear();
    await tab.keyboard.press('/');
    await tab.keyboard.insertText(query);
    await tab.waitForSelector('.search-status:text-matches("name|page|Nothing|IOCTL|loaded")', { timeout: TIMEOUT_MS });
    const status = await tab.innerText('.search-status');
    const sizes = await Promise.all([...requested].map(gzippedSize));
    const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000);
    console.log(
      `${String(kilobytes).padStart(5)} KB in ${String(sizes.length).padStart(3)} files  ${query}: ${status}`,
    );
    await tab.close();
  }
} finally {
  await browser.close();
  server.close();
  server.closeAllConnections();
}
