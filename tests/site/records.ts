// A made-up driver API, for what real sources seldom show.
import { recordSchema } from '../../src/model/record.ts';

export function makeRecord(header, name, fields = {}) {
  return recordSchema.parse({
    formatVersion: 1,
    id: `${header}/${name.toLowerCase().replace('::', '-')}`,
    name,
    kind: 'function',
    header: `${header}.h`,
    aliases: [],
    frameworks: [],
    summary: `Stands for ${name}.`,
    notices: [],
    description: `<p>Stands for ${name}.</p>`,
    typeLinks: {},
    parameters: [],
    members: [],
    methods: [],
    returns: '',
    sections: [],
    remarks: '',
    examples: '',
    requirements: {},
    seeAlso: [],
    referencedBy: [],
    sources: [{ source: 'current', file: `${header}/${name}.md`, edition: '2031-05-01', parts: ['description'] }],
    ...fields,
  });
}

export const HOSTILE = '<img src=x onerror="window.hacked=1">{1+1}';

const valves = Array.from({ length: 60 }, (_, index) => makeRecord('valves', `ValveTurn${index}`));
const wideRow = (cell) => `<tr>${`<${cell}>KETTLE_VERY_LONG_CONSTANT_NAME</${cell}>`.repeat(6)}</tr>`;

export const records = [
  makeRecord('kettle', 'KettleBoil', {
    frameworks: ['KMDF'],
    summary: 'Heats the water until it boils.',
    description: '<p>Heats the water until it boils.</p>',
    notices: [{ kind: 'applies-to', html: '<p>Applies to KMDF only.</p>' }],
    syntax:
      '_Must_inspect_result_\nNTSTATUS KettleBoil(\n  _In_      PKETTLE_CONFIG Config,\n  [out, optional] ULONG *Seconds\n);',
    typeLinks: { PKETTLE_CONFIG: 'kettle/kettle_config' },
    parameters: [
      { name: 'Config', type: 'PKETTLE_CONFIG', direction: 'in', optional: false, description: '<p>How to boil.</p>' },
      {
        name: 'Seconds',
        type: 'ULONG *',
        direction: 'out',
        optional: true,
        description: '<p>Receives the time taken.</p>',
      },
    ],
    returns: `<table><thead>${wideRow('th')}</thead><tbody>${wideRow('td')}</tbody></table>`,
    remarks:
      '<p>Limescale slows the element; see <a href="/api/kettle/kettle_state/">KETTLE_STATE</a>.</p><h5>Requirements</h5>' +
      '<aside class="warning"><p>Never boil an empty kettle.</p></aside><p><img src="/assets/kettle.svg" alt="A kettle">' +
      '<img src="https://pictures.invalid/steam.png" alt="Steam"></p>',
    examples: '<pre><code class="language-cpp">if (level &#x3C; 2) return STATUS_CANCELLED; // too dry</code></pre>',
    requirements: {
      header: 'kettle.h',
      irql: '<= DISPATCH_LEVEL',
      minKmdf: '1.11',
      minClient: 'Available starting with Windows 8.',
    },
    seeAlso: [
      { label: 'KETTLE_CONFIG', id: 'kettle/kettle_config' },
      { label: 'Boiling in general' },
      { label: 'A puff', href: '/constants/steam/page.2/#STEAM_X' },
    ],
  }),
  makeRecord('kettle', 'KETTLE_CONFIG', {
    kind: 'struct',
    aliases: ['_KETTLE_CONFIG', 'PKETTLE_CONFIG'],
    syntax: 'typedef struct _KETTLE_CONFIG {\n  ULONG Whistle;\n  struct { ULONG Angle; } Lid;\n} KETTLE_CONFIG;',
    staleSyntax: { source: 'archive', edition: '2019-02-03', missing: ['KeepWarm'], extra: ['Whistle'] },
    members: ['Lid', 'Lid.Angle', 'KeepWarm'].map((name) => ({ name, description: `<p>Sets ${name}.</p>` })),
    referencedBy: valves.map(({ id, name }) => ({ id, name })),
    sources: [
      { source: 'current', file: 'kettle/config.md', edition: '2031-05-01', parts: ['members'] },
      { source: 'archive', file: 'old/config.md', edition: '2019-02-03', parts: ['syntax'] },
    ],
  }),
  makeRecord('kettle', 'KETTLE_STATE', {
    kind: 'enum',
    members: ['KettleCold', 'KettleSimmering'].map((name, value) => ({ name, value: `${value}`, description: '' })),
  }),
  makeRecord('kettle', 'EVT_KETTLE_BOIL_OVER', { kind: 'callback', aliases: ['EvtBoilOver'], frameworks: ['UMDF 2'] }),
  makeRecord('kettle', 'IKettle', {
    kind: 'interface',
    frameworks: ['UMDF 1'],
    notices: [{ kind: 'deprecated', html: '<p>New drivers call KettleBoil instead.</p>' }],
    methods: [{ id: 'kettle/ikettle-pour', name: 'IKettle::Pour', summary: 'Tips the kettle.' }],
  }),
  makeRecord('kettle', 'IKettle::Pour', { kind: 'method', owner: 'kettle/ikettle', summary: 'Tips the kettle.' }),
  makeRecord('kettle', 'IOCTL_KETTLE_DESCALE', {
    kind: 'ioctl',
    summary: HOSTILE,
    aliases: [HOSTILE],
    syntax: HOSTILE,
    parameters: [
      {
        name: HOSTILE,
        type: HOSTILE,
        optional: false,
        description: '<p>Vinegar &#x3C;img src=x onerror="window.hacked=1"></p>',
      },
    ],
    sections: [{ title: HOSTILE, html: '<p>Holds the dose.</p>' }],
    requirements: { irql: HOSTILE, other: [{ label: HOSTILE, value: HOSTILE }] },
    seeAlso: [{ label: HOSTILE }],
  }),
  ...valves,
];

export const headers = [
  {
    formatVersion: 1,
    slug: 'kettle',
    name: 'kettle.h',
    overview: '<p>Kettles have a long history.</p>'.repeat(40),
    sources: [],
  },
];

/** Too many for one page. */
const steam = {
  formatVersion: 1,
  slug: 'steam',
  header: 'steam.h',
  source: 'current',
  file: 'steam.h',
  constants: Array.from({ length: 24 }, (_, index) => ({
    name: `STEAM_${String.fromCharCode(88 - index)}`,
    kind: index === 0 ? 'error' : 'other',
    value: `${index}`,
    definition: '1 + '.repeat(2000),
    line: index + 1,
  })),
};

export const report = {
  formatVersion: 1,
  sources: [
    {
      name: 'current',
      edition: '2031-05-01',
      attribution: 'By the kettle works.',
      license: 'CC0',
      licenseUrl: 'https://licences.invalid/cc0',
      pages: 67,
    },
    { name: 'archive', edition: '2019-02-03', attribution: 'From the attic.', pages: 1 },
  ],
  counts: { files: 68, pages: 68, navigation: 0, rejected: 0, records: 67, withSyntax: 3, auditedParagraphs: 0 },
  flaws: Array.from({ length: 501 }, (_, index) => ({
    kind: 'leaked-metadata',
    source: 'current',
    file: 'kettle/state.md',
    line: index + 1,
    message: index === 500 ? `Dropped "zanzibar" ${HOSTILE}` : 'Dropped a value.',
    repaired: index < 500,
    id: 'kettle/kettle_state',
  })),
};

export const guide = `---
title: Making tea
description: From cold water to a cup.
---

## Steps

Call <Api name="KettleBoil" />, then <Api name="TeapotFill" />, and let the oolong steep.
See [the states](/api/kettle/kettle_state/) and [cups](/api/cups/cupfill/).

| Tea | Minutes |
| --- | --- |
| Green | 2 |

\`\`\`c
if (a < b && c) return NULL;
\`\`\`

\`\`\`json
{ "minutes": 2 }
\`\`\`
`;

export const dataFiles = {
  'site.json': { title: 'Kettle reference', base: '/deep/docs/', site: 'https://example.org' },
  'report.json': report,
  'headers/kettle.json': headers[0],
  'constants/steam.json': steam,
  'guides/tea.mdx': guide,
  'scenarios/plug-in.json': { devices: [{ name: 'kettle' }], steps: [{ do: 'start' }] },
  'assets/kettle.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="40"/>',
  ...Object.fromEntries(records.map((record) => [`reference/${record.id}.json`, record])),
};
