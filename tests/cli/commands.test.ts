import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { recordSchema } from '../../src/model/record.ts';
import { flawSchema, reportSchema } from '../../src/model/report.ts';
import { listFiles } from '../../src/system/files.ts';
import { ENCODINGS, fingerprint, folderWith, page, readText, SCENARIO, writeFiles } from '../support/fixtures.ts';
import { runCli, tempFolder } from '../support/site.ts';

const REMARK = 'The gadget stays open until the driver closes it, however long that takes.';
const SOURCES = {
  'raw é/open.md': page('GadgetOpen', { remarks: `${REMARK}\n\n${REMARK}` }),
  'raw é/close.md': page('GadgetClose'),
  'raw é/empty.md': '',
};
const EMPTY_FILE = join('raw é', 'empty.md');

describe('show', () => {
  const cwd = folderWith(SOURCES);

  test('prints the page as Markdown, and names a skipped file on stderr', async () => {
    const { code, stdout, stderr } = await runCli(['show', 'raw é/open.md', 'raw é/empty.md'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^# GadgetOpen function \(gadget\.h\)\n/);
    expect(stdout.split(REMARK)).toHaveLength(2);
    expect(stderr).toContain(`skipped ${EMPTY_FILE}: `);
  });

  test('warns of a file that is cut short, and shows what it holds', async () => {
    const folder = folderWith({ 'cut.md': `${page('GadgetOpen', { remarks: REMARK })}\nSee <a href="gad` });
    const { code, stdout, stderr } = await runCli(['show', 'cut.md'], { cwd: folder });
    expect(code).toBe(0);
    expect(stdout).toContain(REMARK);
    expect(stderr).toMatch(/cut\.md: The file seems cut short/);
  });

  test('--json prints an array of records', async () => {
    const { stdout } = await runCli(['show', '--json', 'raw é/open.md', 'raw é/close.md'], { cwd });
    const records = recordSchema.array().parse(JSON.parse(stdout));
    expect(records.map(({ id }) => id)).toEqual(['gadget/gadgetclose', 'gadget/gadgetopen']);
  });

  test.each([
    ['raw é/empty.md', 'No API page was found'],
    ['absent.md', 'absent.md'],
  ])('%s alone exits 1, with no stack', async (file, message) => {
    const { code, stdout, stderr } = await runCli(['show', file], { cwd });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('check', () => {
  const cwd = folderWith(SOURCES);

  test('groups flaws by kind, with paths that can be opened', async () => {
    const { code, stdout, stderr } = await runCli(['check', 'raw é'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^rejected-file \(1\): .*\n {2}raw é.empty\.md:1: .* \[not repaired\]$/m);
    expect(stdout).toMatch(/^repeated-text \(1\): .*\n {2}raw é.open\.md:\d+: .* \[repaired\]$/m);
    expect(stderr).toMatch(/Audited [1-9]/);
  });

  test('--json prints the flaws, and --strict exits 1 only for one that is not repaired', async () => {
    const { code, stdout } = await runCli(['check', 'raw é', '--json', '--strict'], { cwd });
    expect(code).toBe(1);
    expect(flawSchema.array().parse(JSON.parse(stdout))).toMatchObject([
      { kind: 'rejected-file', file: 'empty.md', repaired: false },
      { kind: 'repeated-text', file: 'open.md', repaired: true },
    ]);
    expect((await runCli(['check', 'raw é/open.md', '--strict'], { cwd })).code).toBe(0);
  });
});

describe('normalize', () => {
  const normalize = (cwd, ...options) =>
    runCli(['normalize', 'raw é', '--out', 'out', ...options], { cwd, env: { WINREF_CACHE_DIR: join(cwd, 'cache') } });

  test("a second run writes only what changed, removes its stale records and keeps the user's files", async () => {
    const cwd = folderWith({ ...SOURCES, 'raw é/spin.md': page('GadgetSpin') });
    const record = (name) => join(cwd, 'out', 'reference', 'gadget', `gadget${name}.json`);
    expect(await normalize(cwd)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('3 APIs from 4 files, 1 skipped'),
    });
    expect(reportSchema.parse(JSON.parse(readText(cwd, 'out/report.json'))).counts.records).toBe(3);
    const untouched = statSync(record('open'));

    writeFiles(cwd, {
      'raw é/close.md': page('GadgetClose', { remarks: 'Reworded.' }),
      'out/reference/mine.json': '{}',
    });
    rmSync(join(cwd, 'raw é', 'spin.md'));
    expect((await normalize(cwd)).code).toBe(0);
    expect(statSync(record('open'))).toMatchObject({ ino: untouched.ino, mtimeMs: untouched.mtimeMs });
    expect(readText(record('close'))).toContain('Reworded.');
    expect(existsSync(record('spin'))).toBe(false);
    expect(readText(cwd, 'out/reference/mine.json')).toBe('{}');
  });

  test('--no-cache writes no cache, and a damaged cache changes nothing', async () => {
    const cwd = folderWith(SOURCES);
    await normalize(cwd, '--no-cache');
    expect(readdirSync(cwd).sort()).toEqual(['out', 'raw é']);
    const records = fingerprint(join(cwd, 'out', 'reference'));

    await normalize(cwd);
    const cached = listFiles(join(cwd, 'cache'));
    expect(cached.length).toBeGreaterThan(1);
    for (const file of cached) writeFileSync(join(cwd, 'cache', file), 'damaged');
    rmSync(join(cwd, 'out'), { recursive: true });
    expect((await normalize(cwd)).code).toBe(0);
    expect(fingerprint(join(cwd, 'out', 'reference'))).toEqual(records);
  });

  test('old entries leave the cache', async () => {
    const cwd = folderWith({ ...SOURCES, 'cache/content/old.bin': '', 'cache/content/recent.bin': '' });
    const [old, recent] = ['old', 'recent'].map((name) => join(cwd, 'cache', 'content', `${name}.bin`));
    utimesSync(old, new Date(2020, 0), new Date(2020, 0));
    await normalize(cwd);
    expect([existsSync(old), existsSync(recent)]).toEqual([false, true]);
  });

  test('a cache folder that cannot be made only gives a warning', async () => {
    const cwd = folderWith({ ...SOURCES, cache: 'a file' });
    expect(await normalize(cwd)).toMatchObject({ code: 0, stderr: expect.stringContaining('Working without a cache') });
  });

  test('--strict exits 1 and writes nothing', async () => {
    const cwd = folderWith(SOURCES);
    expect(await normalize(cwd, '--strict')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--strict found 1'),
    });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });
});

describe('simulate', () => {
  const simulate = (content, ...options) =>
    runCli(['simulate', 's.json', ...options], { cwd: folderWith({ 's.json': content }) });

  test('prints the trace, however the file was saved', async () => {
    const { code, stdout } = await simulate(ENCODINGS['UTF-16 LE'](JSON.stringify(SCENARIO)), '--json');
    expect(code).toBe(0);
    const releases = JSON.parse(stdout).events.filter(
      ({ callback, role }) => callback === 'EvtDeviceReleaseHardware' && role === 'fdo',
    );
    expect(releases).toMatchObject([
      { step: 2, device: 'caméra' },
      { step: 2, device: 'bus' },
    ]);
    expect((await simulate(SCENARIO)).stdout).toMatch(/caméra.*EvtDeviceReleaseHardware/);
  });

  test('a bad scenario exits 1, naming the file and the field', async () => {
    const { code, stdout, stderr } = await simulate({ ...SCENARIO, steps: [{ do: 'explode' }] });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/^winref: s\.json: steps\[0\]\.do/);
  });
});

test('preview without a site says what to do', async () => {
  expect(await runCli(['preview'], { cwd: tempFolder() })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Run "winref build" first'),
  });
});

test('check that read no page names the header pattern, and does not say that all is well', async () => {
  const cwd = folderWith({ 'raw/gadget/open.md': page('GadgetOpen') });
  const { code, stdout, stderr } = await runCli(['check', 'raw', '--headers', 'widget*'], { cwd });
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain('No API page was found in raw: no header folder matches widget*.');
});
