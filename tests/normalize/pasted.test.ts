import { describe, expect, it } from 'vitest';
import { runPage } from './support.ts';

const BODY = (parameter, requirements) => [
  'The GadgetStart function powers a gadget up.',
  'Syntax',
  'C++',
  'Copy',
  'NTSTATUS GadgetStart(\n  [in]            PGADGET Gadget,\n  [out, optional] ULONG   *Count\n);',
  'Parameters',
  parameter('Gadget', 'in'),
  'The gadget to start.',
  parameter('Count', 'out, optional'),
  'Receives the number of lanes.',
  'Return value',
  'Returns one of these.',
  'Return code\nDescription\nSTATUS_SUCCESS\nIt started.\nSTATUS_TIMEOUT\nIt did not answer.',
  'Remarks',
  'Call it once; a second call does nothing.',
  'Note',
  'The <name> of \\Device\\Gadget is *not* kept.',
  'Examples',
  'This starts one gadget.',
  'NTSTATUS\nStartOne(PGADGET gadget)\n{\n    // No count is needed.\n    return GadgetStart(gadget, NULL);\n}',
  'The caller checks the status.',
  'Requirements',
  requirements,
  'See also',
  'GadgetStop',
];

const LAYOUTS = {
  'old, one cell a line': [
    'Expand Minimize',
    'GadgetStart routine',
    ...BODY((name, how) => `${name} [${how}]`, 'Header\nGadget.h (include All.h)\nIRQL\n<= APC_LEVEL'),
    'Send comments about this topic',
    'Show:',
    '© 2015 Example',
  ],
  'new, with a contents list': [
    'Skip to main content',
    'GadgetStart function (gadget.h)',
    'Article',
    '02/03/2023',
    '2 minutes to read',
    'Feedback',
    'In this article',
    'Syntax\nParameters\nReturn value\nRemarks\nShow 2 more',
    ...BODY(
      (name, how) => `[${how}] ${name}`,
      'Expand table\nRequirement Value\nHeader Gadget.h (include All.h)\nIRQL <= APC_LEVEL',
    ),
    'Feedback',
    'Was this page helpful?',
    'Yes',
    'No',
  ],
  'German, with tabs': [
    'Erweitern Minimieren',
    'GadgetStart-Funktion (gadget.h)',
    'Artikel',
    'Dieser Inhalt ist in Ihrer Sprache nicht verfügbar.',
    ...BODY((name) => name, 'Header\tGadget.h (include All.h)\nIRQL\t<= APC_LEVEL'),
    'War diese Seite hilfreich?',
    'Ja',
  ],
  'Japanese, with pipes': [
    '共有',
    'GadgetStart function',
    ...BODY((name) => name, 'Header | Gadget.h (include All.h) |\n---|---|\nIRQL | <= APC_LEVEL |'),
    'フィードバック',
  ],
};

describe.each(['\n', '\n\n'])('text copied from a browser, with %j between paragraphs', (gap) => {
  it.each(Object.entries(LAYOUTS))('%s', async (_name, lines) => {
    const { record, report } = await runPage(lines.join(gap));
    expect(record).toMatchObject({
      id: 'gadget/gadgetstart',
      description: '<p>The GadgetStart function powers a gadget up.</p>',
      parameters: [
        {
          name: 'Gadget',
          type: 'PGADGET',
          direction: 'in',
          optional: false,
          description: '<p>The gadget to start.</p>',
        },
        {
          name: 'Count',
          type: 'ULONG *',
          direction: 'out',
          optional: true,
          description: '<p>Receives the number of lanes.</p>',
        },
      ],
      returns: expect.stringContaining('<tr><td>STATUS_TIMEOUT</td><td>It did not answer.</td></tr>'),
      remarks:
        '<p>Call it once; a second call does nothing.</p><aside class="note"><p>The &lt;name> of \\Device\\Gadget is *not* kept.</p></aside>',
      examples: expect.stringMatching(
        /^<p>This starts one gadget.<\/p><pre><code class="language-c">NTSTATUS\nStartOne.*\n}<\/code><\/pre><p>The caller checks/s,
      ),
      seeAlso: [{ label: 'GadgetStop' }],
    });
    expect(record.syntax).toMatch(/^NTSTATUS GadgetStart\(/);
    expect(record.requirements).toEqual({ header: 'Gadget.h', include: 'All.h', irql: '<= APC_LEVEL' });
    expect(report.flaws.map(({ kind }) => kind)).toEqual(['page-furniture']);
  });
});

it.each([
  'Slow\nTakes its time.\nFast\nHurries along.',
  'Slow Takes its time.\nFast Hurries along.',
  'Slow\tTakes its time.\nFast\tHurries along.',
  'Slow\nValue: 1\nTakes its time.\nFast\nValue: 2\nHurries along.',
  'Name | Description |\n---|---|\nSlow | Takes its time. |\nFast | Hurries along. |',
])('reads constants from %j', async (constants) => {
  const { record } = await runPage(
    `PACE enumeration (gadget.h)\nSays how fast to go.\nSyntax\ntypedef enum _PACE {\n  Slow = 1,\n  Fast = 2\n} PACE;\nConstants\n${constants}\nRequirements\nHeader gadget.h`,
  );
  expect(record.members).toEqual([
    { name: 'Slow', value: '1', description: '<p>Takes its time.</p>' },
    { name: 'Fast', value: '2', description: '<p>Hurries along.</p>' },
  ]);
});

it('files a callback that is titled by its role under its type', async () => {
  const { record } = await runPage(
    'EvtGadgetGo function\nThe EvtGadgetGo function runs first.\nSyntax\nEVT_GADGET_GO EvtGadgetGo;\nVOID EvtGadgetGo(void)\n{ ... }\nRequirements\nHeader\nGadget.h',
  );
  expect(record).toMatchObject({ id: 'gadget/evt_gadget_go', kind: 'callback', aliases: ['EvtGadgetGo'] });
});
