// A site whose C headers come from a git source in its config.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { BASICS, functionPage, structPage } from '../normalize/headers/support.ts';
import { writeFiles } from '../support/fixtures.ts';
import { newRepository } from '../support/git-repository.ts';
import { runCli, tempFolder } from '../support/site.ts';

const HEADER = `${BASICS}#define KETTLE_FULL (1 << 4)
typedef struct _KETTLE_CONFIG { UCHAR Size; PVOID Context; } KETTLE_CONFIG;
_IRQL_requires_max_(DISPATCH_LEVEL) NTSTATUS KettleBoil(_In_ KETTLE_CONFIG *Config);
#define NTDDI_WIN8 0x06020000
typedef struct _KETTLE_LOG { ULONG Count;
#if (NTDDI_VERSION >= NTDDI_WIN8)
ULONG Heats[1];
#endif
} KETTLE_LOG;
// MessageId: KETTLE_DRY
//
// MessageText:
//
// No <water> is left.
//
#define KETTLE_DRY 7
void KettleDrain(void);
`;
const cwd = tempFolder();
let built: Awaited<ReturnType<typeof runCli>>;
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
    'pages/drain.md': '# KettleDrain\n\nLets the water out.\n',
    'pages/spill.md': '# Spilling\n\n## Parameters\n\nNobody knows them.\n',
    'pages/log.md': structPage('KETTLE_LOG', ['Count', 'Heats']),
    'pages/config.md': structPage('KETTLE_CONFIG', ['Size', 'Context']),
  });
  built = await runCli(['build'], { cwd });
  expect(built).toMatchObject({ code: 0 });
}, 120_000);

it('redirects from the address of an article that the header makes an API', () => {
  expect(read('docs/drain/index.html')).toMatch(/http-equiv="refresh" content="0;url=\/b\/api\/kettle\/kettledrain\/"/);
  expect(read('api/kettle/kettledrain/index.html')).toContain('Lets the water out.');
});

it('names a file that looks like an API page and gave none, and what was looked for', () => {
  expect(built.stderr).toMatch(
    /1 file looks like an API page but gave no API: \S*spill\.md\. winref looks for .*--include/,
  );
});

it('names the header, links its types, credits it and says what differs', () => {
  const html = read('api/kettle/kettleboil/index.html');
  expect(html).toContain('Declared in <code>kettle.h</code>, line 8.');
  expect(html).toContain('<a href="/b/api/kettle/kettle_config/">KETTLE_CONFIG</a>');
  expect(html).toContain('Described, but not in this declaration: <code>Flags</code>');
  expect(html).toMatch(/PASSIVE_LEVEL, to be safe.*documentation says.*PASSIVE_LEVEL.*annotations.*DISPATCH_LEVEL/s);
  for (const text of [html, read('api/kettle/kettleboil.md')]) expect(text).toContain('By the kettle works.');
});

it('shows size and offsets', () => {
  expect(read('api/kettle/kettle_config/index.html')).toMatch(
    /Size on x64.*16 bytes.*7 bytes of padding.*offset 0x08/s,
  );
});

it('lists a constant where the prose links to it', () => {
  expect(read('api/kettle/kettleboil/index.html')).toContain('href="/b/constants/kettle/#KETTLE_FULL"');
  expect(read('constants/kettle/index.html')).toMatch(/<li id="KETTLE_FULL">.*0x0*10.*By the kettle works/s);
  for (const page of ['constants', 'api/kettle'])
    expect(read(`${page}/index.html`)).toContain('href="/b/constants/kettle/"');
});

it('says since when a member exists, and that a length is variable', () => {
  for (const path of ['api/kettle/kettle_log/index.html', 'api/kettle/kettle_log.md'])
    expect(read(path)).toMatch(/may be longer than declared.*Heats.*Windows 8 and later/s);
});

it("shows a code's text in its row, and indexes it for search", () => {
  expect(read('constants/kettle/index.html')).toMatch(
    /<li id="KETTLE_DRY">.*?<p>No &lt;water&gt; is left\.<\/p><\/li>/,
  );
  const folder = join(cwd, 'dist', 'pagefind', 'fragment');
  const fragments = readdirSync(folder).map((file) => gunzipSync(readFileSync(join(folder, file))).toString());
  expect(fragments.find((text) => text.includes('#KETTLE_DRY'))).toContain('is left');
});
