// A built site, served to Chromium.
import type { Browser } from 'playwright-core';
import { readMarker } from '../../src/pipeline/output/folder.ts';
import { listen, siteHandler } from '../../src/pipeline/preview.ts';
import { launchBrowser } from '../../tests/support/browser.ts';

export interface Visit {
  browser: Browser;
  /** The address of the home page. */
  home: string;
  /** The paths asked for, noted at the server, which also sees what Pagefind's worker fetches. */
  requested: Set<string>;
}

export async function visitSite(folder: string, measure: (visit: Visit) => Promise<void>): Promise<void> {
  const base = readMarker(folder)?.base ?? '/';
  const handler = siteHandler(folder, base);
  const requested = new Set<string>();
  const { server, port } = await listen(
    (request, response) => {
      requested.add(request.url ?? '');
      handler(request, response);
    },
    { host: '127.0.0.1', port: 0 },
  );
  const browser = await launchBrowser();
  try {
    await measure({ browser, home: `http://127.0.0.1:${port}${base}`, requested });
  } finally {
    await browser.close();
    server.close();
    server.closeAllConnections();
  }
}
