import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fromHtml } from 'hast-util-from-html';
import { visit } from 'unist-util-visit';
import { beforeAll, expect, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { page } from '../normalize/support.ts';
import { follow, launchBrowser } from '../support/browser.ts';
import { runCli, tempFolder } from '../support/site.ts';

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';
const lamps = { 'tech.root': 'lamps' };
const FILES = {
  'winref.config.json': JSON.stringify({ title: 'Lamps & <bells>' }),
  'pages/_lamps/index.md': '---\nUID: TP:lamps\n---\n\n# Desk lamps\n\n## -description\n\nThey give light.\n',
  'pages/lamp/nf-lamp-lampon.md': page(
    'NF:lamp.LampOn',
    '## -parameters\n\n### -param State\n\nA [LAMP_STATE](ns-lamp-lamp_state.md).',
    lamps,
  ),
  'pages/lamp/ns-lamp-lamp_state.md': page('NS:lamp.LAMP_STATE', '## -struct-fields\n\n### -field Glow\n\nHow bright.'),
  'pages/lamp/ne-lamp-lamp_mode.md': page('NE:lamp.LAMP_MODE', '## -enum-fields\n\n### -field LampDim\n\nLow light.'),
  "pages/lamps/Café & owner's wiring.md":
    '---\ntitle: Wiring\n---\n\n# Wiring a lamp\n\n## Plugs & cords\n\n![A plug](images/plug.png)\n\nCall [LampOn](../lamp/nf-lamp-lampon.md).\n',
  'pages/lamps/images/plug.png': Buffer.from(PIXEL, 'base64'),
  'include/lamp.h': [
    'typedef long NTSTATUS;',
    '#define LAMP_MAX_GLOW 100',
    '#define STATUS_LAMP_BROKEN ((NTSTATUS)0xC0AA0001L)',
    'typedef enum _LAMP_MODE { LampDim } LAMP_MODE;',
    'typedef struct _LAMP_STATE { int Glow; } LAMP_STATE;',
    'NTSTATUS LampOn(LAMP_STATE *State);\n',
  ].join('\n'),
};

const project = tempFolder();
const docset = join(project, 'out', 'Lamps_bells.docset');
const documents = join(docset, 'Contents', 'Resources', 'Documents');
const read = (file) => readFileSync(join(documents, file), 'utf8');
const docsetInto = (out) =>
  runCli(['docset', 'pages', '--preset', 'sample', '--include', 'include', '--base', '/x/', '--out', out, '--json'], {
    cwd: project,
  });
let run: Awaited<ReturnType<typeof runCli>>;
const pages = new Map();

function write(folder, files) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
}

beforeAll(async () => {
  write(project, FILES);
  // As an earlier run under another title would have left it, with a file that the user added.
  write(join(project, 'out'), {
    '.winref-output': JSON.stringify({ formatVersion: 1, kind: 'docset', files: ['Old.docset/icon.png'] }),
    'Old.docset/icon.png': '',
    'notes.txt': 'mine',
  });
  run = await docsetInto('out');
  expect(run.code, run.stderr).toBe(0);
  for (const file of listFiles(documents).filter((name) => name.endsWith('.html'))) {
    const found = { ids: new Set(), addresses: [] };
    visit(fromHtml(read(file)), 'element', ({ properties: { id, href, src, action } }) => {
      found.ids.add(id);
      found.addresses.push(...[href, src, action].filter(Boolean));
    });
    pages.set(join(documents, file), found);
  }
}, 180_000);

function leadsSomewhere(address, from) {
  const url = new URL(address, pathToFileURL(from));
  const file = fileURLToPath(url);
  if (!file.startsWith(documents) || !/\.\w+$/.test(file) || !existsSync(file)) return false;
  // The playground's fragment is a scenario.
  return !url.hash || file.includes('playground') || pages.get(file).ids.has(decodeURIComponent(url.hash.slice(1)));
}

test('replaces its last docset, keeps the files of the user, and prints no warning', () => {
  expect(readdirSync(join(project, 'out')).sort()).toEqual(['.winref-output', 'Lamps_bells.docset', 'notes.txt']);
  expect(JSON.parse(run.stdout)).toMatchObject({ docset });
  expect(run.stderr).not.toMatch(/warning/i);
  const plist = readFileSync(join(docset, 'Contents', 'Info.plist'), 'utf8');
  expect(plist).toContain('<string>Lamps &#38; &#60;bells&#62;</string>');
  expect(plist).toContain('<string>dashtoc</string>');
});

test('the index has every kind of entry, and each leads to its anchor', () => {
  const database = new DatabaseSync(join(docset, 'Contents', 'Resources', 'docSet.dsidx'), { readOnly: true });
  const rows = database.prepare('SELECT name, type, path FROM searchIndex').all();
  database.close();
  const entries = (name) => rows.filter((row) => row.name === name).map(({ type, path }) => `${type} ${path}`);
  for (const [name, entry] of Object.entries({
    LampOn: 'Function api/lamp/lampon/index.html',
    EvtDeviceD0Entry: 'Callback api/wdfdevice/evt_wdf_device_d0_entry/index.html',
    'LAMP_STATE.Glow': 'Field api/lamp/lamp_state/index.html#member-Glow',
    LampDim: 'Constant api/lamp/lamp_mode/index.html#member-LampDim',
    LAMP_MAX_GLOW: 'Constant constants/lamp/index.html#LAMP_MAX_GLOW',
    STATUS_LAMP_BROKEN: 'Error constants/lamp/index.html#STATUS_LAMP_BROKEN',
    'lamp.h': 'File api/lamp/index.html',
    'Desk lamps': 'Category technologies/lamps/index.html',
    'Wiring a lamp': "Guide docs/lamps/café & owner's wiring/index.html",
    'Release order on failure': 'Guide guides/release-order-on-failure/index.html',
  })) {
    expect(entries(name), name).toEqual([entry]);
  }
  expect(rows.filter(({ path }) => !leadsSomewhere(path, join(documents, 'index.html')))).toEqual([]);
});

test('every link is relative and leads to a real file and anchor', () => {
  const local = [...pages].flatMap(([file, { addresses }]) =>
    addresses.filter((address) => !/^https?:/.test(address)).map((address) => ({ file, address })),
  );
  expect(local.length).toBeGreaterThan(1000);
  expect(local.filter(({ file, address }) => !leadsSomewhere(address, file))).toEqual([]);
});

test('pages have anchors for a table of contents, and nothing that needs a server', () => {
  const anchors = (file) => [...read(file).matchAll(/"\/\/apple_ref\/cpp\/([^"]+)"/g)].map(([, name]) => name);
  expect(anchors('api/lamp/lampon/index.html')).toEqual(expect.arrayContaining(['Section/Syntax', 'Parameter/State']));
  expect(anchors('api/lamp/lamp_state/index.html')).toContain('Field/Glow');
  expect(anchors('api/lamp/lamp_mode/index.html')).toContain('Constant/LampDim');
  expect(anchors("docs/lamps/café & owner's wiring/index.html")).toContain('Section/Plugs%20%26%20cords');
  const served = /type="module"|search-panel|open-search|as-markdown|winref-offline-root/;
  expect([...pages.keys()].filter((file) => served.test(readFileSync(file, 'utf8')))).toEqual([]);
});

test('from disk, a browser browses by technology, shows styles and pictures, and runs the demos', async () => {
  const browser = await launchBrowser();
  try {
    const tab = await browser.newPage();
    const faults = [];
    tab.on('pageerror', (error) => faults.push(error.message));
    tab.on('requestfailed', (request) => faults.push(request.url()));
    const followIn = (selector, name) => follow(tab.locator(selector).getByRole('link', { name }).first());
    const crumbs = () => tab.locator('[aria-label=Breadcrumb] a').allTextContents();

    await tab.goto(pathToFileURL(join(documents, 'index.html')).href);
    await followIn('.technology-list', 'Desk lamps');
    await followIn('.cards', /./);
    await followIn('.contents', 'Wiring a lamp');
    expect((await crumbs())[1]).toBe('Desk lamps');
    await tab.waitForFunction(() => document.querySelector('main img').naturalWidth === 1);
    await followIn('.guide', 'LampOn');
    expect(await crumbs()).toEqual(['Reference', 'Desk lamps', 'lamp.h']);
    expect(await tab.locator('.top-bar').evaluate((bar) => getComputedStyle(bar).display)).toBe('flex');

    await tab.goto(pathToFileURL(join(documents, 'api/wdfdevice/evt_wdf_device_d0_entry/index.html')).href);
    await tab.getByLabel('All callbacks').first().check();
    const drawnLink = tab.locator('[data-ready] [data-callback=EvtDeviceD0Entry] a').first();
    expect(await drawnLink.getAttribute('href')).toMatch(/^\.\.\/.*index\.html$/);
    await followIn('.demo-footer', 'Edit in the playground');
    await tab.locator('#devices input').first().waitFor();
    await followIn('.playground-result', 'EvtDevicePrepareHardware');
    expect(await tab.locator('h1').textContent()).toBe('EVT_WDF_DEVICE_PREPARE_HARDWARE');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
}, 120_000);

test.each([
  ['include', 'it holds the source'],
  ['theirs', 'it is not empty, and winref did not make it'],
  ['site', 'it holds the output of "winref build"'],
])('refuses to write into %s', async (out, cause) => {
  write(project, { 'theirs/notes.txt': 'mine', 'site/.winref-output': '{"formatVersion":1,"kind":"site"}' });
  const before = listFiles(join(project, out));
  const { code, stderr } = await docsetInto(out);
  expect([code, listFiles(join(project, out))]).toEqual([2, before]);
  expect(stderr).toContain(cause);
});
