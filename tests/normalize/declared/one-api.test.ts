import { describe, expect, test } from 'vitest';
import { page, runPage } from '../support.ts';
import { code, names, paragraphs, project } from './support.ts';

const WEAVE = 'int LoomWeave(int Rows, int Speed);';
const typePage = (title, syntax) => paragraphs(`# ${title}`, 'A part of the loom.', '## Syntax', code(syntax));
const FRAME = 'typedef struct _LOOM_FRAME { LOOM_PEG Corner; int Width; } LOOM_FRAME;';
const PEG = 'typedef union _LOOM_PEG { int Length; } LOOM_PEG;';

describe('the form of a page', () => {
  test('an underlined title may have sections at the first level', async () => {
    const text = paragraphs(
      'LoomWeave function\n===',
      'Weaves.',
      '# Syntax',
      code(WEAVE),
      '# Parameters',
      '`Rows`',
      'How many rows to add to the cloth.',
      '# Return Value',
      'The rows that were done.',
    );
    const { records } = await project({ 'weave.md': text });
    expect(records).toMatchObject([{ name: 'LoomWeave', syntax: WEAVE, returns: '<p>The rows that were done.</p>' }]);
    expect(records[0].parameters[0].description).toContain('How many rows');
  });

  test('a parameter may be named like a section', async () => {
    const text = paragraphs(
      '# LoomSet function',
      '## Syntax',
      code('void LoomSet(int Environment, int Rows);'),
      '## Parameters',
      '### Environment',
      'Damp or dry.',
      '### Rows',
      'How many.',
    );
    const [record] = (await project({ 'set.md': text })).records;
    expect(record.parameters.map(({ description }) => description)).toEqual([
      '<p>Damp or dry.</p>',
      '<p>How many.</p>',
    ]);
    expect(record.sections).toEqual([]);
  });

  test('in HTML, anchors, frames and indents hide no section', async () => {
    const html = `<html><body><h1>LoomWeave function</h1><a name="s"><h2>Syntax</h2></a>
      <table><tr><td><pre>${WEAVE}</pre></td></tr></table>
      <dl><dd><p><b>Returns</b><br>The number of rows that are <q>tight</q>.</p></dd></dl></body></html>`;
    const { records } = await project({ 'weave.html': html });
    expect(records).toMatchObject([{ syntax: WEAVE, returns: '<p>The number of rows that are “tight”.</p>' }]);
  });

  test.each([
    ['headings', '### Rows\n\nHow many.\n\n### Speed\n\nHow fast.'],
    ['plain bullets', '- Rows: How many.\n- Speed - How fast.'],
    ['a table', '| Name | Use |\n|---|---|\n| Rows | How many. |\n| Speed | How fast. |'],
  ])('parameters as %s need no heading above them', async (_form, entries) => {
    const [record] = (await project({ 'loomweave.md': paragraphs('Weaves.', entries) }, WEAVE)).records;
    expect(record.parameters.map(({ description }) => description)).toEqual(['<p>How many.</p>', '<p>How fast.</p>']);
    expect(record.description).toBe('<p>Weaves.</p>');
  });

  test('a backslash after a space breaks a line of prose', async () => {
    const [record] = (await project({ 'loomweave.md': 'Weaves a row \\\nand rests.\n' }, WEAVE)).records;
    expect(record.summary).toBe('Weaves a row and rests.');
  });

  test('the text under the former name of an empty parameter is that parameter’s', async () => {
    const body = paragraphs(
      '## -syntax',
      code('void LoomRest(int loom);'),
      '## -parameters',
      '### -param loom',
      '#### - x',
      'The loom to stop.',
    );
    const { record } = await runPage(page('NF:loom.LoomRest', body));
    expect(record.parameters).toMatchObject([{ name: 'loom', description: '<p>The loom to stop.</p>' }]);
  });
});

describe('helper types', () => {
  test.each([`${PEG}\n${FRAME}`, `${FRAME}\n${PEG}`])(
    'give the page neither name, kind nor members: %s',
    async (syntax) => {
      const [record] = (await project({ 'a.md': typePage('LOOM_FRAME structure', syntax) })).records;
      expect(record).toMatchObject({ name: 'LOOM_FRAME', kind: 'struct', aliases: ['_LOOM_FRAME'] });
      expect(names(record.members)).toEqual(['Corner', 'Width']);
    },
  );

  test('are no difference from the header, and stay on the page', async () => {
    const syntax = `typedef int (*LOOM_DONE)(int Row);\n${WEAVE}`;
    const [record] = (await project({ 'a.md': typePage('LoomWeave function', syntax) }, WEAVE)).records;
    expect(record.differences?.pageSyntax).toBeUndefined();
    expect(record.sections[0].html).toContain('LOOM_DONE');
  });

  test('leave one declaration to name a page whose title is prose', async () => {
    const { records } = await project({ 'a.md': typePage('The wooden part', `${PEG}\n${FRAME}`) });
    expect(records).toMatchObject([{ name: 'LOOM_FRAME', formerAddresses: ['/docs/a/'] }]);
    expect(records[0].description).toContain('The wooden part');
  });
});

describe('the name of a page', () => {
  test('comes from its file and the header when it has no title', async () => {
    const { records } = await project({ 'loomweave.md': 'Weaves.\n\n# Remarks\nMind the shuttle.\n' }, WEAVE);
    expect(records).toMatchObject([{ id: 'loom/loomweave', name: 'LoomWeave', remarks: '<p>Mind the shuttle.</p>' }]);
    expect(records[0].formerAddresses).toBeUndefined();
  });

  test('comes from its file and code when its title was copied', async () => {
    const files = {
      'LOOM_PEG.md': typePage('LOOM_PEG union', PEG),
      'LOOM_FRAME.md': typePage('LOOM_PEG union', FRAME),
    };
    const { records, flaws } = await project(files);
    expect(records).toMatchObject([{ name: 'LOOM_FRAME', kind: 'struct' }, { name: 'LOOM_PEG' }]);
    expect(records[0].formerAddresses).not.toContain('/api/unknown/loom_peg/');
    expect(flaws('broken-metadata').filter(({ message }) => message.includes('LOOM_PEG'))).toMatchObject([
      { file: 'LOOM_FRAME.md' },
    ]);
  });

  test('is not taken from the file of a guide', async () => {
    const { records, articles } = await project({ 'loom-weave.md': '# How to weave\n\nSit down first.\n' }, WEAVE);
    expect([records.length, articles.length]).toEqual([0, 1]);
  });

  test('that nothing declares is reported', async () => {
    const { flaws } = await project({ 'loomspin.md': 'Spins.\n\n# Parameters\n- `Wool` - what to spin.\n' }, WEAVE);
    expect(flaws('unread-reference')).toMatchObject([{ file: 'loomspin.md' }]);
  });
});

describe('an entry of a table of functions', () => {
  const TYPE = 'typedef LOOM_RESULT (LOOM_CALL * LOOM_CUT_FN)(int Thread);';
  const HEADER = `#define LOOM_CALL\ntypedef int LOOM_RESULT;\n${TYPE}\ntypedef struct { LOOM_CUT_FN CutThread; } LOOM_TABLE;`;

  test('keeps the signature of its type', async () => {
    const result = typePage('LOOM_RESULT enumeration', 'typedef enum { LoomFine } LOOM_RESULT;');
    const { named, flaws } = await project({ 'a.md': typePage('CutThread function', TYPE), 'b.md': result });
    expect(named('CutThread')).toMatchObject({ syntax: TYPE, parameters: [{ name: 'Thread', type: 'int' }] });
    expect(flaws('foreign-signature')).toEqual([]);
  });

  test('gets that declaration even without a Syntax section', async () => {
    const { records } = await project({ 'a.md': '# CutThread function\n\nCuts a thread.\n' }, HEADER);
    expect(records).toMatchObject([
      { id: 'loom/cutthread', kind: 'function', aliases: ['LOOM_CUT_FN'], declaration: { line: 3 } },
    ]);
  });
});

describe('a page that names no header', () => {
  test('moves to the one that declares it, and links follow', async () => {
    const files = { 'a.md': typePage('LoomWeave function', WEAVE), 'b.md': '# Guide\n\nSee [this](a.md).\n' };
    const { records, articles } = await project(files, WEAVE);
    expect(records).toMatchObject([{ id: 'loom/loomweave', header: 'loom.h' }]);
    expect(records[0].formerAddresses).toContain('/api/unknown/loomweave/');
    expect(articles[0].html).toContain('/api/loom/loomweave/');
  });

  test('stays when it is an entry point', async () => {
    const entry = 'int DriverEntry(int Driver);';
    const { records } = await project({ 'a.md': typePage('DriverEntry routine', entry) }, entry);
    expect(records[0].id).toBe('unknown/driverentry');
  });

  test('stays when an ordinary word is declared with other parameters', async () => {
    const text = `${typePage('Reset function', 'void Reset(int Loom);')}\n## Parameters\n\n\`Loom\`\n\nWhich.\n`;
    expect((await project({ 'a.md': text }, 'void Reset(int Clock);')).records[0].id).toBe('unknown/reset');
  });
});
