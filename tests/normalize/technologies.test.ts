import { expect, test } from 'vitest';
import { technologySchema } from '../../src/model/technology.ts';
import { page, run } from './support.ts';

const api = (header, name, technology, meta = {}) => ({
  [`${header}/nf-${header}-${name.toLowerCase()}.md`]: page(`NF:${header}.${name}`, '', {
    'tech.root': technology,
    ...meta,
  }),
});
const overview = (slug, title, body = '') => ({
  [`_${slug}/index.md`]: `---\nUID: TP:${slug}\ntitle: ${title} overview\n---\n\n# ${title}\n\n## -description\n\nAll about it. ${body}\n`,
});
const article = (title, meta = '') =>
  `---\ntitle: ${title}\nms.date: 01/01/2025\n${meta}\n---\n\n# ${title}\n\nText.\n`;

async function technologiesOf(...sources) {
  const { technologies } = await run(...sources);
  return Object.fromEntries(technologies.map((each) => [each.slug, technologySchema.parse(each)]));
}

test('a header goes where most of its pages say, and its other pages go their own way', async () => {
  const { lamps, bells, ...others } = await technologiesOf({
    ...api('lamp', 'LampOn', 'lamps'),
    ...api('lamp', 'LampOff', 'Lamps (lamp.h)'),
    ...api('lamp', 'LampRing', 'bells'),
    ...api('lamp', 'LampDim', 'lampslamps'),
    ...overview('lamps', 'Desk lamps', 'Start with [LampOn](../lamp/nf-lamp-lampon.md).'),
    ...overview('bells', 'Door bells'),
    ...overview('empty', 'Nothing'),
  });
  expect(lamps).toMatchObject({ title: 'Desk lamps', headers: ['lamp'], apis: [] });
  expect(lamps.overview).toContain('href="/api/lamp/lampon/"');
  expect(bells).toMatchObject({ title: 'Door bells', headers: [], apis: ['lamp/lampring'] });
  expect(others).toEqual({});
});

test('the newest edition that states a technology decides', async () => {
  const old = { 'old-project': 'lights', 'ms.date': '01/01/2018' };
  const found = await technologiesOf(api('lamp', 'LampOn', 'lamps'), {
    ...api('lamp', 'LampOn', '', old),
    ...api('lamp', 'LampOil', '', old),
    ...api('lamp', 'LampWick', '', old),
    ...api('torch', 'TorchOn', '', old),
  });
  expect(found.lamps.headers).toEqual(['lamp']);
  expect(found.lights).toMatchObject({ title: 'lights', headers: ['torch'], apis: [] });
});

test("a header's page links to its technology, and gives the title when the overview is absent", async () => {
  const { headers, technologies } = await run({
    ...api('lamp', 'LampOn', 'lamps'),
    ...api('bell', 'BellRing', 'bells'),
    'lamp/index.md': page('NA:lamp', 'See [Desk lamps](../_lamps/index.md).', { 'tech.root': 'lamps' }),
  });
  expect(technologies.map(({ title }) => title)).toEqual(['bells', 'Desk lamps']);
  expect(headers.find(({ slug }) => slug === 'lamp').overview).toContain('<a href="/technologies/lamps/">Desk lamps');
});

test('a folder of articles joins by metadata, by a link to its front page, or by its name', async () => {
  const { lamps, bells } = await technologiesOf({
    ...api('lamp', 'LampOn', 'lamps'),
    ...api('bell', 'BellRing', 'bells'),
    ...overview('lamps', 'Desk lamps', 'Read [the guide](../lighting/index.md) and [this](../misc/tips.md).'),
    ...overview(
      'bells',
      'Bells',
      'Read [the guide](/windows-hardware/drivers/ringing). For the programming guide, see [Towers](../towers/stairs.md).',
    ),
    'towers/stairs.md': article('Tower stairs'),
    'ringing/ropes.md': article('Pulling ropes'),
    'lighting/index.md': article('Lighting'),
    'bells/index.md': article('Bells'),
    'chimes/tuning.md': article('Tuning chimes', 'tech.root: bells'),
    'misc/tips.md': article('Some tips'),
  });
  expect(lamps.contents).toEqual(['lighting']);
  expect(bells).toMatchObject({ title: 'Bells', contents: ['bells', 'chimes', 'ringing', 'towers'] });
});

test('one technology of which nothing more is known is left out', async () => {
  expect(await technologiesOf(api('lamp', 'LampOn', 'lamps'))).toEqual({});
});
