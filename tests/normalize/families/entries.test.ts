import { describe, expect, it } from 'vitest';
import { fenced, runPage, textOf } from '../support.ts';
import { requirements, syntax, titled } from './support.ts';

async function recordOf(title, body) {
  const result = await runPage(titled(title, body));
  expect(result.flaws('lost-text')).toEqual([]);
  return result.record;
}

const texts = (entries) => Object.fromEntries(entries.map(({ name, description }) => [name, textOf(description)]));

describe('parameters', () => {
  const SHUT = syntax('void ShutLid(int Lid, int Force);');

  it.each([
    ['a line break', '*Lid* \\[in\\]  \nWhich one.\n\n*Force*  \nHow hard.'],
    ['a backslash', '*`Lid`*\\\nWhich one.\n\n*`Force`*\\\nHow hard.'],
    ['no break', '*Lid* [in]\nWhich one.\n\n*Force*\nHow hard.'],
    ['paragraphs', '`[in] Lid`\n\nWhich one.\n\n`Force`\n\nHow hard.'],
    ['bullets', '- **Lid** [in]: Which one.\n- **Force**: How hard.'],
    ['headings', '### Lid\n\nWhich one.\n\n### Force\n\nHow hard.'],
    ['a table', '| Name | Description |\n|-|-|\n| *Lid* | Which one. |\n| *Force* | How hard. |'],
    ['terms', '<dl><dt>Lid</dt><dd>Which one.</dd><dt>Force</dt><dd>How hard.</dd></dl>'],
  ])('set off by %s', async (_style, list) => {
    const record = await recordOf('ShutLid function', `${SHUT}## Parameters\n\n${list}`);
    expect(texts(record.parameters)).toEqual({ Lid: 'Which one.', Force: 'How hard.' });
    expect(record.sections).toEqual([]);
  });

  it('keep the values that they can take', async () => {
    const list = '**Lid**  \nOne of:\n\n**LID_TOP**  \nThe top.\n\n**Other** (1)\n\n**Force**  \nHow hard.';
    const { parameters } = await recordOf('ShutLid function', `${SHUT}## Parameters\n\n${list}`);
    expect(Object.keys(texts(parameters))).toEqual(['Lid', 'Force']);
    expect(parameters[0].description).toContain('The top.');
  });

  it('of several functions each take their type from the one that has them', async () => {
    const code = syntax('int lidlen_l(char *a, char *b, _locale_t locale);\nint lidlen(char *a, char *b);');
    const record = await recordOf(
      'lidlen, lidlen_l',
      `${code}### Parameters\n\n*a*, *b*\\\nNames.\n\n*locale*\\\nWhere.`,
    );
    expect(texts(record.parameters)).toEqual({ a: 'Names.', b: 'Names.', locale: 'Where.' });
    expect(record.parameters[2].type).toBe('_locale_t');
  });

  it('may each open a sentence, but not amid another kind of list', async () => {
    const read = async (list) =>
      texts((await recordOf('ShutLid function', `${SHUT}## Parameters\n\n${list}`)).parameters);
    expect((await read('**Lid** is a lid.\n\n**Force** is a push.')).Force).toBe('Force is a push.');
    expect((await read('*Lid*  \nA lid.\n\n*Force* is a limit here.\n\n*Force*  \nA push.')).Force).toBe('A push.');
  });

  it('may be in brackets', async () => {
    const { parameters } = await recordOf('ShutLid function', syntax('void ShutLid(int Lid [,\n int Force]);'));
    expect(parameters).toMatchObject([
      { name: 'Lid', type: 'int' },
      { name: 'Force', type: 'int' },
    ]);
  });

  it('are not invented from a script’s syntax', async () => {
    const code = '## Syntax\n\n```vb\nLid.Shut(ByVal Force As Long)\n```\n\n';
    const record = await recordOf('Lid.Shut method', `${code}## Parameters\n\n*Force*  \nHow hard.`);
    expect(record).toMatchObject({ language: 'vb', parameters: [{ name: 'Force' }] });
  });

  it('of a command are named as they are typed, and each form keeps its label', async () => {
    const forms = `User mode\n\n${fenced('.lid [/f File] Depth')}\n\nKernel mode\n\n${fenced('.lid Depth')}`;
    const list = '**/f** *File*  \nSaves it.\n\n*Depth*  \nHow deep.';
    const environment = '| Item | Description |\n|-|-|\n| Modes | Both |';
    const record = await recordOf(
      '.lid (Show Lid)',
      `${forms}\n\n## Parameters\n\n${list}\n\n## Environment\n\n${environment}`,
    );
    expect(record.syntax).toBe('User mode\n.lid [/f File] Depth\n\nKernel mode\n.lid Depth');
    expect(texts(record.parameters)).toEqual({ '/f File': 'Saves it.', Depth: 'How deep.' });
    expect(record.requirements.other).toEqual([{ label: 'Modes', value: 'Both' }]);
  });

  it('of a bug check are its numbered rows', async () => {
    const table = '| Parameter | Description |\n|-|-|\n| 1 | The lid. |\n| 2 | Reserved |';
    const record = await recordOf('Bug Check 0x1F: LID_STUCK', `## LID_STUCK Parameters\n\n${table}`);
    expect(texts(record.parameters)).toEqual({ 'Parameter 1': 'The lid.', 'Parameter 2': 'Reserved' });
  });
});

it('reads members that are nested in a list', async () => {
  const code = syntax('struct LID { union { int Up; } u; int Size; };');
  const list = '- **u**: The state.\n  - **Up**: How far up.\n- **Size**: In hands.';
  const { members } = await recordOf('LID structure', `${code}## Members\n\n${list}`);
  expect(texts(members)).toEqual({ u: 'The state.', 'u.Up': 'How far up.', Size: 'In hands.' });
});

it('keeps a term that the table before it has too', async () => {
  const body = '## Remarks\n\n| Type | Needs |\n|-|-|\n| 1 | LidPath |\n\n**LidPath**\n\nWhere the lid is.';
  expect((await recordOf('INF AddLid directive', body)).remarks).toContain('<strong>LidPath</strong>');
});

it('keeps the opening text out of a banner’s section, and reads a DLL before a lesser heading', async () => {
  const body = '## Old\n\n> [!NOTE]\n> Going away.\n\nShows a lid.\n\n## DLL\n\nLidkd.dll\n\n### Frameworks\n\nKMDF 1';
  const { record } = await runPage(titled('!lidkd.lid', body).replace('Does one small job.', ''));
  expect(record.description).toContain('Shows a lid.');
  expect(record).toMatchObject({
    aliases: ['!lid'],
    requirements: { dll: 'Lidkd.dll' },
    sections: [{ title: 'Frameworks' }],
  });
});

describe('constants', () => {
  it.each([
    ['runs', '**LID_UP**\n\n5 (0x5)\n\nRaised.\n\n**LID_DOWN**\n\n6 (0x6)\n\nLowered.'],
    [
      'a value column',
      '| Name | Value | Description |\n|-|-|-|\n| LID_UP | 5 | Raised. |\n| LID_DOWN | 6L | Lowered. |',
    ],
    ['values first', '| Value | Name | Meaning |\n|-|-|-|\n| 5 | LID_UP | Raised. |\n| 6 | LID_DOWN | Lowered. |'],
    ['brackets', '| Name | Meaning |\n|-|-|\n| LID_UP (5) | Raised. |\n| LID_DOWN (6) | Lowered. |'],
  ])('in %s', async (_style, list) => {
    const { kind, members } = await recordOf('Lid States', `${list}\n\n${requirements('Lid.h')}`);
    expect(kind).toBe('constants');
    expect(members).toEqual([
      { name: 'LID_UP', value: '5', description: '<p>Raised.</p>' },
      { name: 'LID_DOWN', value: '6', description: '<p>Lowered.</p>' },
    ]);
  });

  it('leave their names under the sentence that groups them', async () => {
    const table = (name) => `| Name | Meaning |\n|-|-|\n| ${name} | One. |\n\n`;
    const record = await recordOf(
      'Lid Flags',
      `For tops:\n\n${table('LID_TOP')}For sides:\n\n${table('LID_SIDE')}${requirements('Lid.h')}`,
    );
    expect(textOf(record.description)).toContain('For tops:LID_TOPFor sides:LID_SIDE');
  });
});

describe('requirements', () => {
  it('come from several labels in one paragraph', async () => {
    const record = await recordOf(
      'OID_LID',
      '## Requirements\n\n**Version**: Windows 10\n**Header**: Lid.h (include Box.h)',
    );
    expect(record.requirements).toEqual({ minClient: 'Windows 10', header: 'Lid.h', include: 'Box.h' });
  });

  it('lose their escapes and brackets', async () => {
    const rows = '| Namespace | Root\\\\Lids |\n| DLL | <dl><dt>Lid.dll</dt></dl> |\n';
    const record = await recordOf('OID_LID', requirements('\\<lid.h>') + rows);
    expect(record.requirements).toEqual({ header: 'lid.h', namespace: 'Root\\Lids', dll: 'Lid.dll' });
  });

  it('keep a table of headers by name that says more than the header', async () => {
    const table = '| Routine | Required header |\n|-|-|\n| wlidlen | `<wlid.h>` |\n| lidlen | `<lid.h>` |';
    const record = await recordOf('lidlen, wlidlen', `${syntax('int lidlen(void);')}## Requirements\n\n${table}`);
    expect(record.header).toBe('lid.h');
    expect(record.sections[0].html).toContain('wlid.h');
  });
});
