import { describe, expect, it } from 'vitest';
import { fenced, page, run, runPage } from '../support.ts';
import { requirements, syntax, titled } from './support.ts';

const API = { topic_type: 'apiref' };

describe('a title', () => {
  it.each([
    ['OpenLid function (Lid.h)', 'lid/openlid', 'OpenLid', 'function'],
    ['CLid.~CLid destructor (Lid.h)', 'lid/clid-destructor-clid', 'CLid::~CLid', 'method'],
    ['CLid.Add method (Lid.h) - pos parameter', 'lid/clid-add-pos-parameter', 'CLid::Add (pos parameter)', 'method'],
    ['Shut method of the Box_Lid class (Providers)', 'unknown/box_lid-shut', 'Box_Lid::Shut', 'method'],
    ['Lid.Angle property', 'unknown/lid-angle', 'Lid::Angle', 'property'],
    ['LN_SHUT (hinge) notification code (Lid.h)', 'lid/ln_shut-hinge', 'LN_SHUT (hinge)', 'message'],
    ['LID_ARGS for IRP_MJ_SHUT union', 'unknown/lid_args-for-irp_mj_shut', 'LID_ARGS (for IRP_MJ_SHUT)', 'union'],
    ['OID_LID_ANGLE', 'unknown/oid_lid_angle', 'OID_LID_ANGLE', 'oid'],
    ['LID_TIME data type', 'unknown/lid_time', 'LID_TIME', 'typedef'],
    ['GUID_LID', 'unknown/guid_lid', 'GUID_LID', 'constant'],
    ['Bug Check 0x1F: LID_STUCK', 'bug-checks/lid_stuck', 'LID_STUCK', 'bugcheck'],
    ['LidOrder rule (kmdf)', 'rules-kmdf/lidorder', 'LidOrder', 'rule'],
    ['!lid', 'debugger-extensions/lid', '!lid', 'command'],
    ['.lid (Show Lid)', 'debugger-meta-commands/lid', '.lid', 'command'],
    ['INF DDInstall.Lids section', 'inf-syntax/ddinstall-lids', 'DDInstall.Lids', 'section'],
    ['flip (sm5 - asm)', 'hlsl-language/flip-sm5-asm', 'flip (sm5 - asm)', 'instruction'],
    ['LidAngle element', 'xml-elements/lidangle', 'LidAngle', 'element'],
  ])('%s', async (title, id, name, kind) => {
    const { record } = await runPage(titled(title, '', API));
    expect(record).toMatchObject({ id, name, kind, header: id.startsWith('lid/') ? 'lid.h' : '' });
  });
});

it('files a rule whose title lacks its model under the one in its text', async () => {
  expect((await runPage(titled('LidOrder rule ()', '**Driver model: KS**'))).record.id).toBe('rules-ks/lidorder');
});

describe('an article', () => {
  it.each([
    ['Writing a Shutdown Function', 'reference'],
    ['Shutdown Function', 'reference'],
    ['LID_STATE Structure', 'reference'],
    ['OpenLid Function', 'concept-article'],
    ['Hinges', 'reference'],
  ])('%s (%s) is no API', async (title, topic) => {
    const result = await runPage(titled(title, '## Why\n\nLids wear out.', { 'ms.topic': topic }));
    expect(result.records).toEqual([]);
    expect(result.articleEntries).toHaveLength(1);
    expect(result.report.flaws).toEqual([]);
  });

  it('that is reference of an unknown form is reported', async () => {
    const result = await runPage(titled('Two ways to shut', `${syntax('shut it')}## Parameters\n\nNone.`, API));
    expect(result.records).toEqual([]);
    expect(result.flaws('unread-reference')).toHaveLength(1);
  });

  it('that only links to the pages of constants is no list of them', async () => {
    const table = '| Code | Use |\n|-|-|\n| [LID_A](a.md) | One. |\n| [LID_B](b.md) | Two. |\n\n';
    expect((await runPage(titled('Lid Codes', table + requirements('Lid.h')))).records).toEqual([]);
  });
});

describe('names', () => {
  const shut = (parameter) =>
    `${syntax(`void Shut(int ${parameter});`)}## Parameters\n\n*${parameter}*  \nHow far.\n\n`;
  const ids = ({ records }) => records.map(({ id }) => id);

  it('keeps apart two topics of one repository that share a name', async () => {
    const result = await run({
      'a.md': titled('Shut function', shut('Lid'), { description: 'Shuts a lid.' }),
      'b.md': titled('Shut function', shut('Door'), { description: 'Shuts a door.' }),
    });
    expect(result.records.map(({ summary }) => summary).sort()).toEqual(['Shuts a door.', 'Shuts a lid.']);
  });

  it('joins a page with no header to a namesake only if their text agrees', async () => {
    const known = { 'a.md': page('NF:lid.Shut', '## -parameters\n\n### -param Angle\n\nHow far.') };
    expect(ids(await run(known, { 'b.md': titled('Shut function', shut('Door')) }))).toEqual([
      'lid/shut',
      'unknown/shut',
    ]);
    expect(ids(await run(known, { 'b.md': titled('Shut function', shut('Angle')) }))).toEqual(['lid/shut']);
  });

  it('keeps the generated page of an API, and its links, beside a newer topic of that name', async () => {
    const result = await run(
      { 'a.md': page('NS:lid.LID_INFO', ''), 'b.md': page('NF:lid.Shut', '## -remarks\n\nSee LID_INFO.') },
      { 'c.md': titled('LID_INFO structure (Lid.h)', '', { description: 'Using it.', 'ms.date': '01/02/2025' }) },
    );
    expect(result.records).toHaveLength(3);
    expect(result.byId('lid/lid_info').summary).toBe('About LID_INFO.');
    expect(result.byId('lid/shut').remarks).toContain('href="/api/lid/lid_info/"');
  });

  it('merges two editions of a page', async () => {
    const edition = (year) => ({
      'a.md': titled('!lid', '', { description: `As of ${year}.`, 'ms.date': `01/02/${year}` }),
    });
    expect((await run(edition(2020), edition(2024))).records).toMatchObject([{ summary: 'As of 2024.' }]);
  });

  it('leaves an API its id and its links when a rule or a property has its name', async () => {
    const result = await run(
      { 'a.md': page('NF:lid.LidShut', ''), 'b.md': page('NE:lid.KSPROPERTY_LID', '## -remarks\n\nSee LidShut.') },
      { 'c.md': titled('LidShut rule (wdm)', ''), 'd.md': titled('KSPROPERTY_LID', requirements('Lid.h')) },
    );
    expect(ids(result)).toEqual([
      'lid/ksproperty_lid',
      'lid/ksproperty_lid-property',
      'lid/lidshut',
      'rules-wdm/lidshut',
    ]);
    expect(result.byId('lid/ksproperty_lid').remarks).toContain('href="/api/lid/lidshut/"');
  });

  it('keeps apart pasted callbacks that share a type', async () => {
    const pasted = (role) =>
      `${role} routine\nThe ${role} routine is called.\nSyntax\nLID_HOOK ${role};\nRequirements\nHeader\tlid.h\n`;
    const { records } = await run({ 'a.txt': pasted('LidUp'), 'b.txt': pasted('LidDown') });
    expect(records.map(({ aliases }) => aliases).sort()).toEqual([['LidDown'], ['LidUp']]);
  });

  it('does not make the Unicode form an alias of the ANSI one', async () => {
    const forms = { 'req.unicode-ansi': 'LidNameW (Unicode) and LidNameA (ANSI)' };
    expect((await runPage(page('NF:lid.LidNameA', '', forms))).record.aliases).toEqual([]);
  });
});

describe('a value', () => {
  it.each([
    ['LM_SHUT message', fenced('#define LM_SHUT 0x0401L // shut'), '0x0401'],
    ['LM_SHUT message', fenced('#define LM_SHUT (WM_USER + 1)'), undefined],
    ['WDI_TLV_LID', '## TLV Type\n\n0x26', '0x26'],
    ['Bug Check 0x1F: LID_STUCK', 'It has a value of 0x0000001F.', '0x1F'],
  ])('of %s from %j', async (title, body, value) => {
    expect((await runPage(titled(title, body))).record.value).toBe(value);
  });

  it('is left out and reported when the page gives two', async () => {
    const result = await runPage(titled('Bug Check 0x1F: LID_STUCK', 'It has a value of 0x0000002F.'));
    expect(result.record.value).toBeUndefined();
    expect(result.flaws('conflict')).toHaveLength(1);
  });
});
