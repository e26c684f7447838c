import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { folderWith, page, writeFiles } from '../support/fixtures.ts';
import { startCli, tempFolder } from '../support/site.ts';

const CONFIG = { base: 'kit', sources: ['raw'], guides: 'guides' };
const guide = (title, text) => `---\ntitle: ${title}\n---\n\n${text}\n`;
const cwd = folderWith({
  'winref.config.json': CONFIG,
  'raw/open.md': page('GadgetOpen', { remarks: 'The first wording.' }),
  'raw/spin.md': page('GadgetSpin'),
  'guides/notes.mdx': guide('Notes', 'The first note.'),
});
const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 200 });

let dev;
let url;
const get = (path) => fetch(url + path, { headers: { accept: 'text/html' } });
const text = async (path) => (await get(path)).text();

beforeAll(async () => {
  const temporary = tempFolder();
  dev = startCli(['dev', '--port', '0', '--host', '127.0.0.1'], { cwd, env: { TMPDIR: temporary, TEMP: temporary } });
  await Promise.race([once(dev.child.stdout, 'data'), dev.ended]);
  expect(dev.output.stdout, dev.output.stderr).toMatch(/http:\S+\/kit\//);
  [url] = /http:\S+/.exec(dev.output.stdout);
});

afterAll(async () => {
  dev.child.kill();
  await dev.ended;
});

test('edited, added and removed sources show without a restart', async () => {
  expect(await text('api/gadget/gadgetopen/')).toContain('The first wording.');
  expect((await get('api/gadget/gadgetspin/')).status).toBe(200);
  writeFiles(cwd, {
    'raw/open.md': page('GadgetOpen', { remarks: 'The second wording.' }),
    'raw/new/close.md': page('GadgetClose'),
    'guides/notes.mdx': guide('Newer notes', 'The second note.'),
  });
  rmSync(join(cwd, 'raw', 'spin.md'));
  // Astro keeps a route's paths even if its content changes while it lists them. The home page has no such list.
  await eventually(async () => {
    const home = await text('');
    for (const words of ['GadgetClose', 'Newer notes']) expect(home).toContain(words);
    expect(home).not.toContain('GadgetSpin');
  });
  await eventually(async () => expect(await text('api/gadget/gadgetopen/')).toContain('The second wording.'));
  await eventually(async () => expect(await text('api/gadget/gadgetclose/')).toContain('Call GadgetClose once'));
  await eventually(async () => expect(await text('guides/notes/')).toContain('The second note.'));
  await eventually(async () => expect((await get('api/gadget/gadgetspin/')).status).toBe(404));
});

test('a broken config is reported while the site stays up, and a mended one takes effect', async () => {
  writeFiles(cwd, { 'winref.config.json': { ...CONFIG, titel: 'Gadget kit' } });
  await eventually(() => expect(dev.output.stderr).toContain('Did you mean "title"?'));
  expect((await get('api/gadget/gadgetopen/')).status).toBe(200);
  writeFiles(cwd, { 'winref.config.json': { ...CONFIG, title: 'Gadget kit' } });
  await eventually(async () => expect(await text('api/gadget/gadgetopen/')).toContain('Gadget kit'));
});
