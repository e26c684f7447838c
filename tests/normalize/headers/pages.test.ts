import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { recordToMarkdown } from '../../../src/export/markdown/index.ts';
import { normalize } from '../../../src/normalize/index.ts';
import { folder, page } from '../support.ts';
import { fromHeader, functionPage, structPage, withHeader, withHeaders } from './support.ts';

const declaredOnly = ({ records }) => records.filter((record) => record.declaredOnly).map(({ id }) => id);

describe('a header as a source', () => {
  const HEADER = `#define KETTLE_MAX 6
#define KettleIsFull(Cups) ((Cups) == KETTLE_MAX)
struct _KETTLE { int Cups; };
typedef struct _KETTLE KETTLE, *PKETTLE;
typedef const KETTLE *PCKETTLE;
typedef void KETTLE_WHISTLE(PCKETTLE Kettle);
typedef KETTLE_WHISTLE *PFN_KETTLE_WHISTLE;
struct HLID__ { int unused; };
typedef struct HLID__ *HLID;
void Kettle(PKETTLE Kettle, PFN_KETTLE_WHISTLE Whistle);
class Stove { public: void Light(int Ring); void Light(const char *Name); };`;

  it('gives a page for each function, type and macro with parameters', async () => {
    const { records, named, report } = await fromHeader(HEADER);
    expect(records.map(({ id, kind }) => `${id} ${kind}`)).toEqual([
      'kettle/hlid typedef',
      'kettle/kettle struct',
      'kettle/kettle-function function',
      'kettle/kettle_whistle callback',
      'kettle/kettleisfull macro',
      'kettle/stove class',
      'kettle/stove-light method',
      'kettle/stove-light-method method',
    ]);
    expect(records.every((record) => record.declaredOnly && !record.differences)).toBe(true);
    expect(named('KETTLE')).toMatchObject({ aliases: ['PCKETTLE', 'PKETTLE', '_KETTLE'], size: 4, header: 'kettle.h' });
    expect(named('Kettle').typeLinks).toEqual({
      PKETTLE: 'kettle/kettle',
      PFN_KETTLE_WHISTLE: 'kettle/kettle_whistle',
    });
    expect(named('Stove').methods).toHaveLength(2);
    expect(recordToMarkdown(named('HLID'))).toContain('Only kettle.h describes this.');
    expect(report).toMatchObject({ counts: { files: 1, rejected: 0 }, flaws: [] });
  });

  it('that is named alone includes its neighbours, which get no pages for that', async () => {
    const root = folder({
      'kettle.h': '#include "sizes.h"\ntypedef struct { char Name[NAME_LENGTH]; } KETTLE;',
      'sizes.h': '#define NAME_LENGTH 12\nvoid SizeUp(void);',
    });
    const { records } = await normalize([{ path: join(root, 'kettle.h') }]);
    expect(records).toMatchObject([{ id: 'kettle/kettle', size: 12 }]);
  });

  it('completes the pages beside it, but is no source when a page shows it as an example', async () => {
    const root = folder({
      'boil.md': functionPage('KettleBoil', ['Heat'], '## -examples\n\n:::code language="c" source="sample.h":::'),
      'kettle.h': 'void KettleBoil(int Heat);\nvoid KettleCool(void);',
      'sample.h': 'void MyTea(void);',
      'kettle.c': 'void KettleCool(void) {}',
    });
    const result = await normalize([{ path: root }]);
    expect(result.records.map(({ id, declaration }) => [id, declaration.line])).toEqual([
      ['kettle/kettleboil', 1],
      ['kettle/kettlecool', 2],
    ]);
    expect(declaredOnly(result)).toEqual(['kettle/kettlecool']);
    expect(result.report.counts.rejected).toBe(0);
    expect(result.report.sources).toMatchObject([{ pages: 1, headerFiles: 1 }]);
  });
});

describe('an included declaration without a page', () => {
  const HEADERS = {
    'kettle.h': `typedef struct { int Width; } KETTLE_HINGE;
typedef struct { KETTLE_HINGE Hinge; } KETTLE_LID, *PKETTLE_LID;
void KettleClose(PKETTLE_LID Lid);
void KettleOpen(void);
void KettleSecret(void);`,
    'ntdef.h': '#define NT_FINE(Status) ((Status) >= 0)\ntypedef unsigned short USHORT;\nvoid _Intrinsic(void);',
  };
  const PAGE = functionPage('KettleClose', ['Lid'], '## -remarks\n\nUndoes KettleOpen.');
  const inputs = () => [{ path: folder({ 'close.md': PAGE }) }, { path: folder(HEADERS, 'inc'), include: 'named' }];

  it('gets one when a shown declaration or a page names it, or every driver includes it', async () => {
    const result = await withHeaders(HEADERS, [PAGE]);
    expect(declaredOnly(result)).toEqual([
      ...['kettle/kettle_hinge', 'kettle/kettle_lid', 'kettle/kettleopen'],
      ...['ntdef/nt_fine', 'ntdef/ushort'],
    ]);
    expect(result.record.typeLinks).toEqual({ PKETTLE_LID: 'kettle/kettle_lid' });
    expect(result.record.remarks).toContain('href="/api/kettle/kettleopen/"');
  });

  it('gets none where only the sources are asked for', async () => {
    expect(declaredOnly(await normalize(inputs(), { onlySources: true }))).toEqual([]);
  });

  it('is reported on request, with its line', async () => {
    const { report } = await normalize(inputs(), { coverage: true });
    const missed = report.flaws.filter(({ kind }) => kind === 'undocumented-declaration');
    expect(missed.map(({ file, line }) => `${file}:${line}`)).toEqual([1, 2, 4, 5].map((line) => `kettle.h:${line}`));
  });

  it('leads to the described type if it is its tag or points to it', async () => {
    const header = 'typedef struct _KETTLE { int Heat; } KETTLE;\ntypedef struct _KETTLE *PKETTLE;';
    const result = await withHeader(header, [structPage('KETTLE', ['Heat'], '## -remarks\n\nPass a PKETTLE.')]);
    expect(declaredOnly(result)).toEqual([]);
    expect(result.record.aliases).toEqual(['PKETTLE', '_KETTLE']);
  });

  it('gets none when two headers each have their own', async () => {
    const headers = { 'pot.h': 'typedef int TEA_KIND;', 'pan.h': 'typedef char TEA_KIND;' };
    expect(
      declaredOnly(await withHeaders(headers, [functionPage('Brew', [], '## -remarks\n\nSee TEA_KIND.')])),
    ).toEqual([]);
  });

  it('does not take over a link to its documentation elsewhere', async () => {
    const url = 'https://learn.microsoft.com/windows/win32/api/ntdef/nf-ntdef-nt_fine';
    const { record } = await withHeaders(HEADERS, [page('NF:kettle.KettleOpen', `## -remarks\n\n[NT_FINE](${url})`)]);
    expect(record.remarks).toContain(`href="${url}"`);
  });
});

it('a macro or typedef that depends on the build is shown in both forms', async () => {
  const { named } = await fromHeader(`#if _PREFAST_
#define KettleCheck(Test) Analyse(Test)
#elif DBG
#define KettleCheck(Test) KettleStop(Test)
#else
#define KettleCheck(Test) ((void)0)
#endif
#ifdef _WIN64
typedef __int64 KETTLE_WORD;
#else
typedef int KETTLE_WORD;
#endif`);
  expect(named('KettleCheck').syntax).toMatch(/^#if DBG\n.*KettleStop.*#else\n.*\(void\)0.*#endif$/s);
  expect(named('KETTLE_WORD').syntax).toBe(
    '#ifdef _WIN64\ntypedef __int64 KETTLE_WORD;\n#else\ntypedef int KETTLE_WORD;\n#endif',
  );
});

it('another name for a function leads to it, while an opaque pointer has a page of its own', async () => {
  const { records } = await fromHeader(
    'void KettleBoil2(void);\n#define KettleBoil KettleBoil2\ntypedef void *PVOID;\ntypedef PVOID PKETTLE;\nvoid KettleInner(void);\n#define KettleStir KettleInner',
  );
  expect(records.map(({ name, aliases }) => [name, ...aliases])).toEqual([
    ['KettleBoil2', 'KettleBoil'],
    ['KettleInner'],
    ['KettleStir'],
    ['PKETTLE'],
    ['PVOID'],
  ]);
});
