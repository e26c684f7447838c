// A site whose C headers come from a git source in its config.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { BASICS, functionPage, structPage } from '../normalize/headers/support.ts';
import { writeFiles } from '../support/fixtures.ts';
import { newRepository } from '../support/git-repository.ts';
import { runCli, tempFolder } from '../support/site.ts';

const HEADER = `${BASICS}#define KETTLE_FULL (1 << 4)
typedef struct _KETTLE_CONFIG { UCHAR Size; PVOID Context; } KETTLE_CONFIG;
_IRQL_requires_max_(DISPATCH_LEVEL) NTSTATUS KettleBoil(_In_ KETTLE_CONFIG *Config);
`;
const cwd = tempFolder();
const read = (path) => readFileSync(join(cwd, 'dist', path), 'utf8');

beforeAll(async () => {
  const include = [
    { git: newRepository({ 'inc/kettle.h': HEADER }), folder: 'inc', attribution: 'By the kettle works.' },
  ];
  writeFiles(cwd, {
    'winref.config.json': JSON.stringify({ base: '/b/', sources: ['pages'], include }),
    'pages/boil.md': functionPage('KettleBoil', ['Config', 'Flags'], 'Needs KETTLE_FULL.', {
      'req.irql': 'PASSIVE_LEVEL',
    }),
    'pages/config.md': structPage('KETTLE_CONFIG', ['Size', 'Context']),
  });
  expect(await runCli(['build'], { cwd })).toMatchObject({ code: 0 });
}, 120_000);

it('names the header, links its types, credits it and says what differs', () => {
  const html = read('api/kettle/kettleboil/index.html');
  expect(html).toContain('Declared in <code>kettle.h</code>, line 8.');
  expect(html).toContain('<a href="/b/api/kettle/kettle_config/">KETTLE_CONFIG</a>');
  expect(html).toContain('Described, but not in this declaration (another #if branch may have it): <code>Flags</code>');
  expect(html).toMatch(/IRQL \(documentation\).*PASSIVE_LEVEL.*IRQL \(header\).*DISPATCH_LEVEL/s);
  for (const text of [html, read('api/kettle/kettleboil.md')]) expect(text).toContain('By the kettle works.');
});

it('shows size and offsets', () => {
  expect(read('api/kettle/kettle_config/index.html')).toMatch(/Size on x64.*16 bytes.*offset 0x08/s);
});

it('lists a constant where the prose links to it', () => {
  expect(read('api/kettle/kettleboil/index.html')).toContain('href="/b/constants/kettle/#KETTLE_FULL"');
  expect(read('constants/kettle/index.html')).toMatch(/<li id="KETTLE_FULL">.*0x0*10.*By the kettle works/s);
  for (const page of ['constants', 'api/kettle'])
    expect(read(`${page}/index.html`)).toContain('href="/b/constants/kettle/"');
});
