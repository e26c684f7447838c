import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { audit } from '../../src/normalize/audit.ts';
import { MAX_FILE_BYTES } from '../../src/normalize/limits.ts';
import { Log } from '../../src/normalize/page.ts';
import { projectRoot } from '../support/shared.ts';
import { fenced, page, run, runPage } from './support.ts';

const CLEAN = page(
  'NF:gadget.Go',
  `## -syntax\n${fenced('VOID Go(_In_ INT A);')}\n\n## -parameters\n\n### -param A [in]\n\nThe café’s “lane” – 5 µs.\n\n## -remarks\n\n- One\n- Two`,
  { 'req.irql': 'PASSIVE_LEVEL' },
);
const WINDOWS_1252 = { '’': '\x92', '“': '\x93', '”': '\x94', '–': '\x96' };

describe('a file as people save it gives the same record', () => {
  it.each([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    [
      'Windows-1252',
      Buffer.from(
        CLEAN.replace(/[’“”–]/g, (mark) => WINDOWS_1252[mark]),
        'latin1',
      ),
    ],
    [
      'one stray Windows-1252 byte',
      Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('\xc3\xa9', '\xe9'), 'latin1'),
    ],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['non-breaking spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['blank lines before the header', `\n \n${CLEAN}`],
    ['upper-case keys and headings', CLEAN.replace(/^(?:[\w.]+:|#+ -\w+)/gm, (key) => key.toUpperCase())],
    ...['2024-03-01', '3/1/24', 'March 1, 2024', '1 Mar 2024', '01.03.2024', '"2024-03-01T10:00:00Z"'].map((date) => [
      date,
      CLEAN.replace('03/01/2024', date),
    ]),
  ])('%s', async (_name, content) => {
    expect((await runPage(content)).record).toEqual((await runPage(CLEAN)).record);
  });

  it('under any name', async () => {
    const { record } = await run({ 'mes fichiers/été (1).MD': CLEAN });
    expect({ ...record, sources: [] }).toEqual({ ...(await runPage(CLEAN)).record, sources: [] });
  });
});

describe('a file that cannot be used is named with the cause, and the rest is read', () => {
  it.each([
    ['empty', ' \n', /empty/],
    ['binary', Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0, 0, 9, 200]), /binary/],
    ['a note', 'Buy milk.\n', /no reference page/],
    ['a header that names nothing', '---\nauthor: me\n---\nHello.', /no reference page/],
    ['half a header', CLEAN.slice(0, 40), /cut short/],
    ['too large', CLEAN + 'x'.repeat(MAX_FILE_BYTES), /limit is 4 MB/],
    ['deep HTML', CLEAN + '<div>'.repeat(5000), /limit of 100 levels/],
    ['deep quotes', `${CLEAN}\n${'> '.repeat(5000)}x`, /limit of 100 levels/],
    ['deep braces', page('NS:gadget.G', `## -syntax\n${fenced('struct {'.repeat(5000))}`), /limit of 100 levels/],
  ])('%s', async (_name, content, cause) => {
    const { records, flaws } = await run({ 'bad.md': content, 'good.md': CLEAN });
    expect(flaws('rejected-file')).toMatchObject([{ file: 'bad.md', message: expect.stringMatching(cause) }]);
    expect(records).toHaveLength(1);
  });
});

it.each(['VOID Go(', 'The café’s “lane” – 5 µs.\n\nIt is the one that', 'The café’s <a href="x'])(
  'keeps and reports a page that is cut short after %j',
  async (end) => {
    const { record, flaws } = await runPage(CLEAN.slice(0, CLEAN.indexOf(end.slice(0, 7))) + end);
    expect(record.description).toBe('<p>Does one small job.</p>');
    expect(flaws('truncated-file')).toHaveLength(1);
  },
);

it('the audit reports a paragraph that the record lacks, unless its removal was logged', async () => {
  const sentence = 'This sentence is long enough to be missed.';
  const { record } = await runPage(CLEAN);
  const lost = (removals) => {
    const log = new Log();
    audit({ lines: [...CLEAN.split('\n'), sentence], line: 1 }, record, removals, log);
    return log.findings;
  };
  expect(lost([])).toMatchObject([
    { kind: 'lost-text', line: CLEAN.split('\n').length + 1, message: expect.stringContaining(sentence) },
  ]);
  expect(lost([sentence])).toEqual([]);
});

it('mangled input never throws, fails inside or lets script through', async () => {
  const folder = join(projectRoot, 'content', 'sources', 'release-hardware');
  const originals = [CLEAN, ...readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'))];
  const junk = fc.oneof(
    fc.constantFrom(
      '<',
      '</',
      '<table>',
      '</dl>',
      '<pre>',
      '<!--',
      '```',
      '\n## -remarks\n',
      '\n### -param \n',
      '\n#### - x.y\n',
      '\n---\n',
      '\nSyntax\n',
      '|',
      '*',
      '\\',
      '(',
      '{',
      '[',
      '"',
      '&#0;',
      '<script>x</script>',
      '<a href="javascript:x">',
      '\n> ',
      '\n- ',
    ),
    fc.string({ unit: 'binary', maxLength: 5 }),
  );
  const edit = fc.record({ at: fc.nat(10_000), cut: fc.constantFrom(0, 0, 1, 10, 300, 10_000), junk });
  const mangled = fc
    .tuple(fc.constantFrom(...originals), fc.array(edit, { minLength: 1, maxLength: 8 }))
    .map(([original, edits]) =>
      edits.reduce((text, { at, cut, junk: inserted }) => {
        const start = (at * 7919) % (text.length + 1);
        return text.slice(0, start) + inserted + text.slice(start + cut);
      }, original),
    );
  await fc.assert(
    fc.asyncProperty(fc.array(mangled, { minLength: 4, maxLength: 4 }), async (texts) => {
      const { records, report } = await run({ ...texts });
      expect(report.flaws.filter(({ message }) => message.includes('fault of its own'))).toEqual([]);
      expect(records.map(({ remarks, description }) => remarks + description).join()).not.toMatch(
        /<script|<a href="javascript/i,
      );
    }),
    { seed: 20_240_301, numRuns: 150 },
  );
});
