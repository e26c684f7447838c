// Follows docs/tutorial.md in a made-up repository, and then looks at the site that its workflow deploys.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { accentStyle } from '../../src/project/accent.ts';
import { launchBrowser } from '../support/browser.ts';
import { page as apiPage, readText, writeFiles } from '../support/fixtures.ts';
import { git, newRepository } from '../support/git-repository.ts';
import { projectRoot } from '../support/shared.ts';
import { defaultSite, runCli, serveSite, startCli, tempFolder } from '../support/site.ts';
import { faultsOf, resultsOf } from './checks.ts';

const diagram = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n\n`;
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const FILES = {
  'README.md': '# Kiln\n\nKiln fires pots. See [how](docs/firing.md).\n\n## Reference\n\nAsk us.\n',
  'art/logo.svg': LOGO,
  'include/kiln.h': 'void KilnFire(int Handle, int Heat);\n',
  'docs/api/KilnFire.md': apiPage('KilnFire', { header: 'kiln', remarks: 'See [cooling](cooling.md).' }),
  'docs/firing.md': `# How a firing goes\n\n${diagram('graph LR\n  A[Drying] --> B[Glazing]')}`,
};

/** Diagrams that try to run script, or to load from `outside`; and one that is none. */
const unrulyPage = (outside) =>
  [
    '# Unruly\n\n',
    diagram(
      `%%{init: {"securityLevel": "loose", "htmlLabels": true, "themeCSS": "*{fill:url(${outside}a)}"}}%%\n` +
        `graph LR\n  A["<img src='${outside}b' onerror='window.ran=1'>"] --> B\n  click B "javascript:window.ran=1"`,
    ),
    diagram(`graph LR\n  A@{ img: "${outside}c", label: "Picture" }`),
    diagram('</pre><script>window.ran=1</script>'),
  ].join('');

const tutorial = readText(projectRoot, 'docs', 'tutorial.md');
const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
const said: Record<string, string> = {};
let out, site, outside, browser;

async function lookWithDev(cwd) {
  const dev = startCli(['dev', '--port', '0', '--host', '127.0.0.1'], { cwd });
  try {
    await Promise.race([once(dev.child.stdout, 'data'), dev.ended]);
    const [url] = /http:\S+/.exec(dev.output.stdout);
    const texts = ['', 'diagrams/mermaid.js'].map(async (path) => (await fetch(url + path)).text());
    return (await Promise.all(texts)).map((text) => text.slice(0, 20_000)).join('\n');
  } finally {
    dev.child.kill();
    await dev.ended;
  }
}

async function follow(line, cwd) {
  const [program, ...args] = wordsOf(line);
  // The install itself is tested in tests/cli/install.test.ts.
  if (program === 'npm') writeFiles(cwd, { 'package.json': {}, 'package-lock.json': {} });
  else if (program === 'git') git(cwd, ...args);
  else if (args[1] === 'dev') said.dev = await lookWithDev(cwd);
  else {
    const { code, stdout, stderr } = await runCli(args.slice(1), { cwd });
    expect(code, stderr).toBe(0);
    said[args[1]] = stdout;
  }
}

/** Does what the pushed workflow's build step does on GitHub. */
async function deploy(remote) {
  const cwd = tempFolder();
  git(cwd, 'clone', remote, '.');
  const { steps } = parse(readText(cwd, '.github/workflows/pages.yml')).jobs.build;
  const command = /winref (.*) \$\{PRESET/.exec(steps.find(({ env }) => env).run)[1];
  const args = wordsOf(command.replace('$SITE', 'https://example.org').replace('$BASE', '/kiln'));
  const { code, stderr } = await runCli(args, { cwd });
  expect(code, stderr).toBe(0);
  return join(cwd, steps.at(-1).with.path);
}

beforeAll(async () => {
  outside = await serveSite(tempFolder());
  const [cwd, remote] = [newRepository({ ...FILES, 'docs/unruly.md': unrulyPage(outside.url) }), tempFolder()];
  git(remote, 'init', '--bare', '--initial-branch=main');
  git(cwd, 'remote', 'add', 'origin', 'git@github.com:potter/kiln.git');
  git(cwd, 'remote', 'set-url', '--push', 'origin', remote);
  git(cwd, 'push', '--set-upstream', 'origin', 'main');
  for (const [, language, block] of tutorial.matchAll(/```(\w+)\n(.*?)```/gs)) {
    if (language === 'sh') for (const line of block.trim().split('\n')) await follow(line, cwd);
    else {
      const config = JSON.parse(readText(cwd, 'winref.config.json'));
      writeFiles(cwd, { 'winref.config.json': { ...config, ...JSON.parse(block) } });
    }
  }
  [out, browser] = await Promise.all([deploy(remote), launchBrowser()]);
  site = await serveSite(out, '/kiln/');
});
afterAll(() => Promise.all([browser?.close(), site?.close(), outside?.close()]));

async function open(path, options = {}) {
  const page = await browser.newPage(options);
  await page.goto(site.url + path);
  return page;
}

test('the tutorial fits a screen, and its commands say what it promises', () => {
  expect(tutorial.split('\n').length).toBeLessThan(50);
  expect(said.init).toMatch(/docs \(3 pages\).*include \(1 header\).*README\.md/s);
  expect(said.dev).toMatch(/<title>Kiln<\/title>.*MIT License/s);
  expect(said.check).toMatch(/header-mismatch.*KilnFire\.md:\d+: .*Heat.*unresolved-link.*KilnFire\.md:23: /s);
});

test("the home page has the project's title, introduction, hints, logo and links", async () => {
  const page = await open('');
  expect(await page.title()).toBe('Kiln');
  expect(await page.locator('.top-bar nav a').allInnerTexts()).toEqual(['Reference', 'Articles', 'Releases']);
  expect(await page.getAttribute('.introduction a', 'href')).toBe('/kiln/docs/firing/');
  expect(await page.locator('main h2').evaluateAll((all) => all.map(({ id }) => id))).toEqual([
    'reference',
    'articles',
    'reference-2',
    'sources',
  ]);
  expect(readText(out, (await page.getAttribute('.brand img', 'src')).replace('/kiln/', ''))).toBe(LOGO);
  expect(await page.getAttribute('.search-hints a', 'href')).toBe('/kiln/api/kiln/kilnfire/');
});

test("WDF's pages are there, but no page, sitemap or search leads to them", async () => {
  for (const file of ['index.html', 'api/kiln/kilnfire/index.html', 'sitemap.xml']) {
    expect(readText(out, file)).not.toMatch(/\/(?:playground|guides|demos|ordering-rules)\/|WDF|callbacks/);
  }
  for (const path of ['playground', 'guides', 'guides/file-handles', 'demos', 'demos/cancel', 'ordering-rules']) {
    expect(readText(out, path, 'index.html')).toContain('noindex');
  }
  const page = await open('search/?q=cleanup');
  expect(await resultsOf(page)).toEqual([]);
  expect(await page.locator('option[value=guide], option[value=demo]').count()).toBe(0);
});

test('a page leads to its file on GitHub', async () => {
  const page = await open('api/kiln/kilnfire/');
  expect(await page.getAttribute('text=Edit this page', 'href')).toBe(
    'https://github.com/potter/kiln/edit/main/docs/api/KilnFire.md',
  );
});

test.each(['#ff0', '#000000', '#808080'])('links stay readable in both themes with the accent %s', async (accent) => {
  const recolour = (page) =>
    page.evaluate((style) => document.documentElement.setAttribute('style', style), accentStyle(accent));
  expect(readText(out, 'index.html')).toContain(`style="${accentStyle('#0b6e4f')}"`);
  expect(await faultsOf(browser, site.url, recolour)).toEqual([]);
});

describe('a diagram', () => {
  test('is drawn from the site itself, and again when the theme changes', async () => {
    expect(await faultsOf(browser, `${site.url}docs/firing/`, (page) => page.waitForSelector('.drawing'))).toEqual([]);
    const page = await open('docs/firing/');
    const fill = () =>
      page
        .locator('.drawing .node rect')
        .first()
        .evaluate((rect) => getComputedStyle(rect).fill);
    const light = await fill();
    expect(await page.textContent('.drawing svg')).toMatch(/Drying.*Glazing/s);
    await page.click('button.theme');
    await page.waitForSelector('#mermaid-2');
    expect(await fill()).not.toBe(light);
  });

  test('shows its source without JavaScript', async () => {
    const page = await open('docs/firing/', { javaScriptEnabled: false });
    expect(await page.innerText('main')).toContain('A[Drying] --> B[Glazing]');
  });

  test('runs nothing and loads nothing, and keeps its source when it cannot be drawn', async () => {
    const page = await browser.newPage();
    const requested = [];
    await page.route(`${outside.url}**`, (route) => {
      requested.push(route.request().url());
      return route.abort();
    });
    await page.goto(`${site.url}docs/unruly/`);
    await page.waitForSelector('.diagram:last-of-type.undrawn');
    expect(await page.innerText('.diagram:last-of-type pre')).toContain('<script>window.ran=1</script>');
    expect(await page.locator('.diagram:first-of-type .drawing svg').count()).toBe(1);
    expect(await page.innerHTML('.drawing')).not.toMatch(/<img|href="javascript/);
    expect([await page.evaluate('window.ran'), requested]).toEqual([undefined, []]);
  });

  test('costs nothing where there is none', async () => {
    expect(readText(out, 'index.html')).not.toMatch(/mermaid|diagram/i);
    expect(existsSync(join(await defaultSite(), 'diagrams'))).toBe(false);
  });
});
