import axe from 'axe-core';

export async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

/** Loads a page and lists what is wrong: axe's findings in both themes, sideways scroll at 360 px, bad requests. */
export async function faultsOf(browser, url, prepare = async (_page) => {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, reducedMotion: 'reduce' });
  const faults = [];
  page.on('pageerror', (error) => faults.push(`script error: ${error.message}`));
  page.on('response', (response) => {
    if (!response.ok() && response.url() !== url) faults.push(`${response.status()}: ${response.url()}`);
  });
  await page.route(
    (address) => address.origin !== new URL(url).origin,
    (route) => {
      faults.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  await prepare(page);
  faults.push(...(await violations(page)));
  await page.emulateMedia({ colorScheme: 'dark' });
  faults.push(...(await violations(page)).map((fault) => `dark: ${fault}`));
  await page.setViewportSize({ width: 360, height: 700 });
  const overflow = await page.evaluate('document.documentElement.scrollWidth - document.documentElement.clientWidth');
  if (overflow > 0) faults.push(`scrolls sideways by ${overflow} px`);
  await page.close();
  return faults;
}

/** Waits for the search to finish and gives the addresses of its results. */
export async function resultsOf(page) {
  await page.waitForSelector('[data-search-results][aria-busy=false]', { state: 'attached' });
  return page.locator('[data-search-results] a').evaluateAll((links) => links.map((link) => link.getAttribute('href')));
}
