import { describe, expect, it } from 'vitest';
import { searcher } from '../../site/search-support.ts';
import { page } from '../support.ts';
import { fromHeader, functionPage, structPage, withHeader } from './support.ts';

const textOf = (html) =>
  html
    .replace(/<\/(?:p|li)>/g, ' ')
    .replace(/<[^>]+>/g, '')
    .trim();
const entryTexts = (entries) => entries.map(({ description }) => textOf(description));

describe('Doxygen', () => {
  it.each([
    [
      '/**\n * \\brief Pours.\n *\n * Slowly.\n * \\param[in] Cups How many \\c CUP to fill.\n * \\return The rest.\n */',
    ],
    ['/*! @brief Pours.\n\n    Slowly.\n    @param Cups [in] How many @p CUP to fill.\n    @returns The rest. */'],
    ['/// Pours.\n///\n/// Slowly.\n/// @param[in] Cups\n///     How many `CUP` to fill.\n/// @return The rest.'],
  ])('gives summary, parameters and result: %j', async (comment) => {
    const { named } = await fromHeader(`${comment}\nint KettlePour(int Cups);`);
    expect(named('KettlePour')).toMatchObject({
      summary: 'Pours.',
      description: '<p>Pours.</p><p>Slowly.</p>',
      parameters: [{ name: 'Cups', direction: 'in', description: '<p>How many <code>CUP</code> to fill.</p>' }],
      returns: '<p>The rest.</p>',
    });
  });

  it('links names, and keeps code, notes and deprecations', async () => {
    const { named } = await fromHeader(`typedef int KETTLE_HEAT;
/** Boils to a \\ref KETTLE_HEAT (see \\c Lid).
 * \\code
 * if (cold)
 *   KettleBoil(); // \\param is no command here
 * \\endcode
 * \\note It is loud, unlike KETTLE_HEAT.Low or KETTLE_HEAT.h.
 * \\deprecated Use a pan.
 * \\sa KETTLE_HEAT, KettleGone
 */
void KettleBoil(void);`);
    const { description, remarks, notices, seeAlso } = named('KettleBoil');
    expect(description).toContain('<a href="/api/kettle/kettle_heat/">KETTLE_HEAT</a></code> (see <code>Lid</code>).');
    expect(description).toContain('if (cold)\n  KettleBoil(); // \\param is no command here');
    expect(remarks).toBe(
      '<p><strong>Note:</strong> It is loud, unlike <a href="/api/kettle/kettle_heat/">KETTLE_HEAT</a>.Low or KETTLE_HEAT.h.</p>',
    );
    expect(notices).toEqual([{ kind: 'deprecated', html: '<p>Use a pan.</p>' }]);
    expect(seeAlso.map(({ label, id }) => [label, id])).toEqual([
      ['KETTLE_HEAT', 'kettle/kettle_heat'],
      ['KettleGone', undefined],
    ]);
  });

  it('reads XML documentation', async () => {
    const { named } = await fromHeader(
      '/// <summary>Pours.</summary>\n/// <param name="Cups">How many.</param>\n/// <returns>The rest.</returns>\nint KettlePour(int Cups);',
    );
    const { summary, parameters, returns } = named('KettlePour');
    expect([summary, ...entryTexts(parameters), textOf(returns)]).toEqual(['Pours.', 'How many.', 'The rest.']);
  });

  it('lists the parameters of a member that points to a function', async () => {
    const { named } = await fromHeader(
      'typedef struct {\n  /** Runs at the boil.\n   * \\param Heat In degrees.\n   * \\return Zero. */\n  int (*Whistle)(int Heat);\n} KETTLE_EVENTS;',
    );
    expect(entryTexts(named('KETTLE_EVENTS').members)).toEqual([
      'Runs at the boil. Parameters: Heat In degrees. Returns: Zero.',
    ]);
  });

  it('keeps script out, and reports that in the header', async () => {
    const { named, report } = await fromHeader(
      '/** Pours <script>alert(1)</script> <b onclick="x()">tea</b>. */\nvoid KettlePour(void);',
    );
    expect(named('KettlePour').description).not.toMatch(/<script|onclick/);
    expect(report.flaws).toContainEqual(expect.objectContaining({ kind: 'unsafe-content', file: 'kettle.h' }));
  });
});

const ROUTINE = `/*++

Routine Description:

    Pours *all* the <water>.

Arguments:

    Cups - How many to fill,
        at most six.

    Mode - One of:
        Fast - with a splash.

Return Value:

    The rest.

--*/`;

it.each([
  ['above', `${ROUTINE}\nint KettlePour(int Cups, int Mode);`],
  ['before the body', `int KettlePour(int Cups, int Mode)\n\n${ROUTINE}\n\n{ return 0; }`],
])("reads Microsoft's block %s, as plain text", async (_, code) => {
  const { summary, parameters, returns } = (await fromHeader(code)).named('KettlePour');
  expect([summary, ...entryTexts(parameters), textOf(returns)]).toEqual([
    'Pours *all* the <water>.',
    'How many to fill, at most six.',
    'One of: Fast - with a splash.',
    'The rest.',
  ]);
});

it('gives each member the comment above, beside or hanging under it', async () => {
  const { named } = await fromHeader(`typedef struct {
    //
    // Above it.
    //

    int First;
    int Second; // Beside it,
                // on two lines.
    // Above the third.
    int Third;
    int Fourth;
        // Under it.
    int Fifth, Sixth; /* Only the last. */
    int Seventh;
    // Of either neighbour.

    int Eighth; // 0x20
} KETTLE;
typedef enum { KettleCold, /**< No heat. */ KettleHot /**< Full heat. */ } KETTLE_STATE;`);
  expect(entryTexts(named('KETTLE').members)).toEqual([
    ...['Above it.', 'Beside it, on two lines.', 'Above the third.', 'Under it.'],
    ...['', 'Only the last.', '', ''],
  ]);
  expect(entryTexts(named('KETTLE_STATE').members)).toEqual(['No heat.', 'Full heat.']);
});

it.each([
  ['a licence', '/* Copyright (c) 2030 The kettle makers, who allow you to do as you like with it. */', ''],
  ['a divider', '//=========================\n// begin_kettle end_pot', ''],
  ['a heading', '// Lid management routines', ''],
  ['a title of something else', '// Spout geometry', ''],
  ['a label', '// Type: KETTLE_LID', ''],
  ['a group', '/** \\defgroup lids Lids\n * All about lids. */', ''],
  ['the comment of another type', '/** \\struct KETTLE_BASE\n * What it stands on. */', ''],
  ['that of a routine', '// The following routine takes off whatever covers the kettle at the time.', ''],
  ['a block on other arguments', ROUTINE, ''],
  ['a title that fits', '// Lid object', 'Lid object'],
  ['a sentence', '// Covers the opening, so that the water comes to the boil sooner.', 'Covers the opening'],
])('above a type, %s', async (_, comment, summary) => {
  const { named } = await fromHeader(`${comment}\n\ntypedef struct { int Size; } KETTLE_LID;`);
  expect(named('KETTLE_LID').summary.slice(0, 18)).toBe(summary);
});

it('gives a constant its meaning, also in search, but not the heading of its list', async () => {
  const { lists } = await fromHeader(
    '// Flags for the lid\n#define LID_ON 1\n#define LID_OFF 2 // It lies beside.\n/** It is \\b gone. */\n#define LID_LOST 4\n',
  );
  expect(lists.kettle.constants.map(({ message }) => message)).toEqual([undefined, 'It lies beside.', 'It is gone.']);
  const search = await searcher({ constantLists: [lists.kettle] });
  expect((await search('LID_LOST')).certain.summary).toBe('It is gone.');
});

describe('beside a page', () => {
  it('comments fill only its gaps, and the header is named as a source', async () => {
    const header = 'typedef struct {\n  ULONG Heat; // From the header.\n  ULONG Level; // In cups.\n} KETTLE;';
    const { record } = await withHeader(header, [structPage('KETTLE', ['Heat'])]);
    expect(entryTexts(record.members)).toEqual(['All about Heat.', 'In cups.']);
    expect(record.sources.at(-1)).toMatchObject({ file: 'kettle.h', parts: ['members.Level'] });
    expect(record.declaredOnly).toBeUndefined();
  });

  it("those in the page's Syntax go to their members", async () => {
    const syntax =
      '## -syntax\n\n```c\ntypedef struct {\n  // In degrees.\n  ULONG Heat;\n  ULONG Level; // In cups.\n} KETTLE;\n```';
    const { record } = await withHeader('typedef struct { ULONG Heat; ULONG Level; } KETTLE;', [
      page('NS:kettle.KETTLE', syntax),
    ]);
    expect(entryTexts(record.members)).toEqual(['In degrees.', 'In cups.']);
    expect(record.sections).toEqual([]);
  });

  it('one that belongs to no entry keeps its block', async () => {
    const syntax = '## -syntax\n\n```c\n// Never call this twice.\nvoid KettleBoil(ULONG Heat);\n```';
    const { record } = await withHeader('void KettleBoil(ULONG Heat);', [functionPage('KettleBoil', ['Heat'], syntax)]);
    expect(JSON.stringify([record.sections, record.parameters])).toContain('Never call this twice.');
  });
});
