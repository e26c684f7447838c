import { describe, expect, it } from 'vitest';
import { fenced, htmlOf, page, run, runPage, textOf } from './support.ts';

const describing = (description, meta, uid = 'NF:gadget.GadgetGo') =>
  page(uid, '', meta).replace('Does one small job.', description);
const kindsOf = ({ notices }) => notices.map(({ kind }) => kind);

describe('the deprecated notice', () => {
  it.each([
    'The **GadgetGo** routine is obsolete. Call GadgetRun.',
    'The GadgetGo routine is kept for old drivers and is obsolete.',
    'This function has been deprecated since the second release.',
    'Obsolete, beginning with Windows Vista.',
    'Starts a gadget.\n\n## -remarks\n\nGadgetGo has been superseded by GadgetRun.',
  ])('is given for: %s', async (description) => {
    const { record, flaws } = await runPage(describing(description));
    expect(kindsOf(record)).toEqual(['deprecated']);
    expect(record.description).not.toMatch(/obsolete|deprecated/i);
    expect(flaws('unmarked-deprecation')).toHaveLength(1);
    expect(flaws('lost-text')).toEqual([]);
  });

  it.each([
    'GadgetGo replaces GadgetWalk, which is obsolete.',
    'Starts a gadget. The GadgetWalk routine is obsolete.',
    'GadgetGo takes a flag that is unused and is obsolete.',
    'GadgetGo is not obsolete.',
    'Obsolete flags are ignored.',
    'Starts a gadget.\n\n> [!NOTE]\n> The Speed member is obsolete.',
    'Starts a gadget.\n\n> [!NOTE]\n> This function supersedes GadgetWalk.',
    'Starts a gadget.\n\n## -remarks\n\nIt reads a GADGET_OLD. This structure is obsolete.',
  ])('is not given for: %s', async (description) => {
    expect(kindsOf((await runPage(describing(description))).record)).toEqual([]);
  });
});

describe('the summary', () => {
  it.each([
    ['Learn how GadgetGo works.', 'Starts a gadget.', 'Starts a gadget.'],
    ['This topic describes GadgetGo.', 'This topic describes GadgetGo. It starts a gadget.', 'It starts a gadget.'],
    ['This topic describes GadgetGo.', 'This topic describes GadgetGo.', 'This topic describes GadgetGo.'],
    ['Starts a **GADGET** at once.', 'Starts one.', 'Starts a GADGET at once.'],
  ])('%s beside %s', async (summary, description, expected) => {
    expect((await runPage(describing(description, { description: summary }))).record.summary).toBe(expected);
  });
});

describe('broken Markdown', () => {
  it.each([
    ['See [**Go**](nf-a-go.md that runs.', 'See Go that runs.'],
    ['See [Go\\]\\(nf-a-go.md\\)', 'See Go'],
    ['See [Go]nf-a-go.md) first.', 'See Go first.'],
    ['See **GoOn**(nf-a-go.md).', 'See GoOn.'],
    ['See [**Go](nf-a-go.md) and [Stop**](nf-a-stop.md).', 'See Go and Stop.'],
    ['If **From **is zero.', 'If From is zero.'],
    ['A GAD****GET here.', 'A GADGET here.'],
    ['#######\n\n####### - format, ...', 'format, ...'],
  ])('is mended in: %s', async (source, expected) => {
    expect(textOf(htmlOf(source))).toBe(expected);
    const { flaws } = await runPage(describing(source));
    expect(flaws('stray-markup').length).toBeGreaterThan(0);
    expect(flaws('lost-text')).toEqual([]);
  });

  it.each([
    ['Uses **`a`** and **`b`**.', 'Uses a and b.'],
    ['Use the **[Find](find.md)** command.', 'Use the Find command.'],
  ])('is not made of: %s', (source, expected) => {
    expect(textOf(htmlOf(source))).toBe(expected);
  });

  it.each(['Up to 2**63 bytes.', 'Takes a void** and fills **ppData.'])('is not seen in: %s', (source) => {
    expect(textOf(htmlOf(source))).toBe(source);
  });
});

describe('a link', () => {
  const linking = (link, ...names) =>
    run(
      Object.fromEntries([
        ['caller.md', describing(link, {}, 'NF:gadget.Caller')],
        ...names.map((name) => [`nf-gadget-${name.toLowerCase()}.md`, page(`NF:gadget.${name}`, '')]),
      ]),
    );

  it('follows a label that names another API', async () => {
    const { byId, flaws } = await linking('[GadgetGo](nf-gadget-gadgetstop.md)', 'GadgetGo', 'GadgetStop');
    expect(byId('gadget/caller').description).toContain('href="/api/gadget/gadgetgo/"');
    expect(flaws('wrong-link')).toMatchObject([{ repaired: true }]);
  });

  it('leads to the twin that its label names', async () => {
    const { byId, flaws } = await linking('[ZwSpin](nf-gadget-ntspin.md)', 'ZwSpin', 'NtSpin');
    expect(byId('gadget/caller').description).toContain('href="/api/gadget/zwspin/"');
    expect(flaws('wrong-link')).toMatchObject([{ repaired: true }]);
  });

  it.each([
    'Call it in DriverEntry.',
    'Call it in [DriverEntry](/windows-hardware/drivers/x/driverentry-of-tape-driver).',
  ])("does not lead to another driver's entry point: %s", async (text) => {
    expect((await linking(text, 'DriverEntry')).byId('gadget/caller').description).not.toContain('href');
  });
});

it('a direction and an include are each shown once', async () => {
  const body = '## -parameters\n### -param A\n[in] One.\n### -param B [out]\n[in] Two.';
  const { record } = await runPage(page('NF:gadget.Go', body, { 'req.include-header': 'A.h, B.h, B.h' }));
  expect(record.parameters).toMatchObject([
    { direction: 'in', description: '<p>One.</p>' },
    { direction: 'out', description: '<p>[in] Two.</p>' },
  ]);
  expect(record.requirements.include).toBe('A.h, B.h');
});

describe('an entry', () => {
  it('takes its direction from SAL that opens its text', async () => {
    const texts = ['[_In_] One.', '[_Out_opt_] Two.', '[_In_reads_(Count)] Three.'];
    const list = texts.map((text, index) => `### -param P${index}\n\n${text}`).join('\n\n');
    const { record } = await runPage(page('NF:gadget.Go', `## -parameters\n\n${list}`));
    expect(record.parameters).toMatchObject([
      { direction: 'in', optional: false, description: '<p>One.</p>' },
      { direction: 'out', optional: true, description: '<p>Two.</p>' },
      { description: expect.stringContaining('(Count)') },
    ]);
  });

  it('keeps the direction in the heading of a member, once', async () => {
    const fields = '### -field Speed [in, optional]\n\nHow fast.\n\n### -field Turns [out]\n\n[out] How far.';
    const { record } = await runPage(page('NS:gadget.SPIN_ARGS', `## -struct-fields\n\n${fields}`));
    expect(record.members).toMatchObject([
      { name: 'Speed', direction: 'in', optional: true },
      { name: 'Turns', direction: 'out', description: '<p>How far.</p>' },
    ]);
  });

  it('takes the name that its first sentence defines', async () => {
    const texts = ['[in] **hGadget** is a handle to the gadget.', '**NULL** is the only value.'];
    const list = texts.map((text, index) => `### -param unnamedParam${index + 1}\n\n${text}`).join('\n\n');
    const { record } = await runPage(page('NC:gadget.PFN_SPIN', `## -parameters\n\n${list}`));
    expect(record.parameters.map(({ name }) => name)).toEqual(['hGadget', 'unnamedParam2']);
  });

  it('keeps a link to the callback that its PFN_ type points to', async () => {
    const syntax = fenced('VOID Caller(\n  PFN_GADGET_SPIN_UP Spin\n);');
    const parameter = '### -param Spin\n\nSee [EVT_GADGET_SPIN](nc-gadget-evt_gadget_spin_up.md).';
    const { byId } = await run({
      'caller.md': page('NF:gadget.Caller', `## -syntax\n\n${syntax}\n\n## -parameters\n\n${parameter}`),
      'nc-gadget-evt_gadget_spin.md': page('NC:gadget.EVT_GADGET_SPIN', ''),
      'nc-gadget-evt_gadget_spin_up.md': page('NC:gadget.EVT_GADGET_SPIN_UP', ''),
    });
    expect(byId('gadget/caller').parameters[0].description).toContain('href="/api/gadget/evt_gadget_spin_up/"');
  });

  it('keeps a link to its own type under the label of a sibling, in the return value too', async () => {
    const syntax = fenced('VOID Caller(\n  PGADGET_STATE_2 State\n);');
    const text = 'See [GADGET_STATE_1](ns-gadget-gadget_state_2.md).';
    const parameter = `### -param State\n\n${text}\n\n## -returns\n\n${text}`;
    const { byId, flaws } = await run({
      'caller.md': page('NF:gadget.Caller', `## -syntax\n\n${syntax}\n\n## -parameters\n\n${parameter}`),
      'ns-gadget-gadget_state_1.md': page('NS:gadget.GADGET_STATE_1', ''),
      'ns-gadget-gadget_state_2.md': page('NS:gadget.GADGET_STATE_2', ''),
    });
    expect(byId('gadget/caller').parameters[0].description).toContain('href="/api/gadget/gadget_state_2/"');
    expect(byId('gadget/caller').returns).toContain('href="/api/gadget/gadget_state_2/"');
    expect(flaws('wrong-link')).toMatchObject([{ repaired: false }, { repaired: false }]);
  });
});
