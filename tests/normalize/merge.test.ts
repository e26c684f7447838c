import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { fenced, folder, page, run } from './support.ts';

const OLD = { 'ms.date': '2/26/2018' };
const go = (body, meta) => page('NF:gadget.Go', body, meta);
const recent = { 'recent.md': page('NF:gadget.Recent', '') };

describe('which copy wins', () => {
  it("goes by the source's newest page, not the page's own date", async () => {
    const older = { 'go.md': go('## -remarks\nOld words, and many more of them.', { 'ms.date': '3/1/2018' }) };
    const { byId } = await run(older, { ...recent, 'go.md': go('## -remarks\nNew words.', OLD) });
    expect(byId('gadget/go').remarks).toBe('<p>New words.</p>');
  });

  it('goes by a date that the config gives', async () => {
    const sources = [
      { path: folder({ 'go.md': go('## -remarks\nDated.', OLD) }, 'a'), date: '2030-01-01' },
      { path: folder({ 'go.md': go('## -remarks\nUndated.') }, 'b') },
    ];
    expect((await normalize(sources)).records[0].remarks).toBe('<p>Dated.</p>');
  });

  it('goes by page date and then completeness within a source', async () => {
    const { record } = await run({
      'a.md': go('## -remarks\nShort.'),
      'b.md': go('## -returns\nZero.\n## -remarks\nFull.'),
      'c.md': go('## -returns\nOne.\n## -remarks\nFuller, but old.', OLD),
    });
    expect(record.sources.map(({ file }) => file)).toEqual(['b.md', 'a.md', 'c.md']);
  });
});

describe('older copies', () => {
  const syntax = `## -syntax\n${fenced('VOID Go(_In_ INT A, _Out_ INT *B);')}`;

  it('fill the signature and empty entries, and are credited', async () => {
    const { record } = await run(
      { 'go.md': go('## -parameters\n### -param A\nNew A.\n### -param B') },
      { 'go.md': go(`${syntax}\n## -parameters\n### -param A\nOld A.\n### -param B\nOld B.`, OLD) },
    );
    expect(record.parameters).toMatchObject([
      { type: 'INT', description: '<p>New A.</p>' },
      { direction: 'out', description: '<p>Old B.</p>' },
    ]);
    expect(record.staleSyntax).toBeUndefined();
    expect(record.sources[1]).toMatchObject({ edition: '2018-02-26', parts: ['syntax', 'parameters.B'] });
  });

  it('have their signature marked when it no longer matches', async () => {
    const { record, flaws } = await run(
      { 'go.md': go('## -parameters\n### -param A\nOne.\n### -param C\nTwo.') },
      { 'go.md': go(syntax, OLD) },
    );
    expect(record.staleSyntax).toEqual({ source: 'source1', edition: '2018-02-26', missing: ['C'], extra: ['B'] });
    expect(record.parameters.map(({ name }) => name)).toEqual(['A', 'C']);
    expect(flaws('stale-signature')).toHaveLength(1);
  });

  it("give their code, under the newer copy's wording of the lead-in", async () => {
    const { record, flaws } = await run(
      { 'go.md': go('## -remarks\nBe brief.\n\nThe following code example starts one gadget.') },
      {
        'go.md': go(
          `## -remarks\nBe quick.\n#### Examples\nThe following code example starts a gadget.\n${fenced('Go();')}`,
          OLD,
        ),
      },
    );
    expect(record.remarks).toBe('<p>Be brief.</p>');
    expect(record.examples).toBe(
      '<p>The following code example starts one gadget.</p><pre><code class="language-c">Go();</code></pre>',
    );
    expect(flaws('missing-example')).toEqual([]);
  });

  it('do not bring back a paragraph that was moved and reworded', async () => {
    const { record } = await run(
      { 'go.md': go('A stopped gadget keeps all of its registers until the power goes.') },
      { 'go.md': go('## -remarks\nA stopped gadget keeps its registers until power goes.', OLD) },
    );
    expect(record.remarks).toBe('');
  });

  it('do not fill a requirement from their header, and a disagreement is a flaw', async () => {
    const { record, flaws } = await run(
      { 'go.md': go('', { 'req.irql': '', 'req.lib': 'New.lib' }) },
      { 'go.md': go('', { ...OLD, 'req.irql': 'PASSIVE_LEVEL', 'req.lib': 'Old.lib' }) },
    );
    expect(record.requirements).toEqual({ library: 'New.lib' });
    expect(flaws('conflict')[0].message).toMatch(/"Old\.lib".*"New\.lib"/);
  });
});

describe('telling APIs apart', () => {
  it('gives a suffix to a structure that shares its name with a function', async () => {
    const { records } = await run({ 'a.md': page('NS:gadget._SEARCH', ''), 'b.md': page('NF:gadget.Search', '') });
    expect(records.map(({ id, kind }) => `${id} ${kind}`)).toEqual([
      'gadget/search function',
      'gadget/search-struct struct',
    ]);
  });

  it('keeps overloads apart and merges mere copies', async () => {
    const bind = (mark, parameter, description) =>
      page(`NF:gadget.Bind${mark}`, `## -parameters\n### -param ${parameter}\nIt.`, { description });
    const { records } = await run({
      'a.md': bind('', 'Object', 'One.'),
      'b.md': bind('~r1', 'Lambda', 'Two.'),
      'c.md': bind('~r2', 'Object', 'One.'),
    });
    expect(records.map(({ sources }) => sources.length)).toEqual([2, 1]);
  });

  it('follows an API to the header that a newer source moved it to', async () => {
    const { records } = await run({ ...recent, 'go.md': page('NF:lanes.Go', '') }, { 'go.md': go('', OLD) });
    expect(records.map(({ id, sources }) => `${id} ${sources.length}`)).toEqual(['gadget/recent 1', 'lanes/go 2']);
  });
});

it('gives the same result in any order of sources', async () => {
  const copy = fc.record({
    name: fc.constantFrom('NF:gadget.Go', 'NF:gadget.Go~r1', 'NS:gadget._GO', 'NF:lanes.Go'),
    date: fc.constantFrom('', '2/26/2018', '3/1/2024'),
    parts: fc.subarray([
      `## -syntax\n${fenced('VOID Go(INT A);')}`,
      '## -parameters\n### -param A\nIt.',
      '## -remarks\nOne way.',
      '## -remarks\nTwo way.',
      `## -examples\n${fenced('Go(1);')}`,
    ]),
  });
  const sources = fc.array(fc.array(copy, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(sources, async (editions) => {
      const inputs = editions.map((copies) => ({
        path: folder(
          Object.fromEntries(
            copies.map(({ name, date, parts }, index) => [
              `${index}.md`,
              page(name, parts.join('\n'), { 'ms.date': date }),
            ]),
          ),
        ),
      }));
      const results = [];
      for (const order of [inputs, inputs.toReversed(), [...inputs.slice(1), inputs[0]]]) {
        const { records, report } = await normalize(order);
        results.push({ records, report });
      }
      expect(results).toEqual([results[0], results[0], results[0]]);
    }),
    { seed: 20_180_226, numRuns: 60 },
  );
});
