// How often a name's own page comes first, on a built site in a real browser.
// Usage: npx node bench/search-ranking.ts SITE [SEED]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMarker } from '../src/pipeline/output.ts';
import { listen, siteHandler } from '../src/pipeline/serve.ts';
import { type NamedPage, unpackNames } from '../src/site/search/name-index.ts';
import { launchBrowser } from '../tests/support/browser.ts';

const SAMPLE = 100;

const [folder, seedArgument = '1'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npx node bench/search-ranking.ts SITE [SEED]');
const base = readMarker(folder)?.base ?? '/';
const apis = unpackNames(JSON.parse(readFileSync(join(folder, 'search', 'names.json'), 'utf8'))).filter(
  (page) => page.kind !== 'header',
);

let state = Number(seedArgument);
function random(below: number): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * below);
}

function draw<T>(items: T[]): T[] {
  const left = [...items];
  return Array.from({ length: Math.min(SAMPLE, items.length) }).flatMap(() => left.splice(random(left.length), 1));
}

function withSlip(name: string): string {
  const at = random(name.length - 1);
  const [a, b] = [name.charAt(at), name.charAt(at + 1)];
  return name.slice(0, at) + [b, `q${b}`, `${a}${a}${b}`, `${b}${a}`][random(4)] + name.slice(at + 2);
}

type Case = [query: string, page: NamedPage];
const casesOf = (namesOf: (page: NamedPage) => string[]): Case[] =>
  apis.flatMap((page) => namesOf(page).map((name): Case => [name, page]));
const names = casesOf((page) => [page.name]);
const suites: Record<string, Case[]> = {
  'API names': draw(names),
  'API names in lower case': draw(names).map(([name, page]) => [name.toLowerCase(), page]),
  'API names with one slip': draw(names).map(([name, page]) => [withSlip(name), page]),
  'Callback role names (all)': casesOf((page) => page.aliases.filter((alias) => /^Evt[A-Z]/.test(alias))),
  'Other aliases': draw(casesOf((page) => page.aliases.filter((alias) => !/^Evt[A-Z]/.test(alias)))),
  'Enumeration constants': draw(casesOf((page) => page.constants)),
};

const { server, port } = await listen(siteHandler(folder, base), { host: '127.0.0.1', port: 0 });
const browser = await launchBrowser();
try {
  const tab = await browser.newPage();
  await tab.goto(`http://127.0.0.1:${port}${base}search/`);
  for (const [title, cases] of Object.entries(suites)) {
    const misses: string[] = [];
    let namesakes = 0;
    for (const [query, page] of cases) {
      await tab.fill('.search-panel input', query);
      // The address and the names change together.
      await tab.waitForURL((url) => url.searchParams.get('q') === query);
      const href = await tab.evaluate(
        () => document.querySelector<HTMLAnchorElement>('[data-search-results] a')?.pathname,
      );
      if (href === `${base}api/${page.id}/`) continue;
      const first = apis.find(({ id }) => href === `${base}api/${id}/`);
      const own = [page.name, ...page.aliases, ...page.constants];
      const shares =
        first &&
        (first.name === page.name ||
          (own.includes(query) && [first.name, ...first.aliases, ...first.constants].includes(query)));
      if (shares) namesakes++;
      else misses.push(`${query} → ${first?.id ?? href ?? 'nothing'}`);
    }
    const first = cases.length - misses.length - namesakes;
    console.log(`${title}: ${first} of ${cases.length} first; ${namesakes} behind another page of the same name`);
    for (const miss of misses) console.log(`  missed: ${miss}`);
  }
} finally {
  await browser.close();
  server.close();
  server.closeAllConnections();
}
