import { expect, it } from 'vitest';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { makeRecord } from '../site/records.ts';

const markdownOf = (fields) => recordToMarkdown(makeRecord('gadget', 'Go', { requirements: {}, ...fields }));

it.each([
  [{ kind: 'function' }, 'not stated'],
  [{ kind: 'callback', remarks: '<p>Runs at PASSIVE_LEVEL.</p>' }, 'not stated; see Remarks'],
  [{ kind: 'function', requirements: { irql: 'Any level' } }, 'Any level'],
  [{ kind: 'function', requirements: { dll: 'Hal.dll' } }, 'not stated'],
  [{ kind: 'function', requirements: { dll: 'Gdi32.dll' } }, undefined],
  [{ kind: 'function', frameworks: ['UMDF 2'] }, undefined],
  [{ kind: 'callback', header: 'd3d12umddi.h' }, undefined],
  [{ kind: 'callback', syntax: 'HRESULT Go();' }, undefined],
  [{ kind: 'function', syntax: 'NTSTATUS Go(DWORD Count);' }, 'not stated'],
  [{ kind: 'struct' }, undefined],
])('the IRQL of %j', (fields, expected) => {
  expect(/^\| IRQL +\| (.*?) +\|$/m.exec(markdownOf(fields))?.[1]).toBe(expected);
});

it('buffers that an IOCTL lacks take one line each, under one heading', () => {
  const sections = [
    ['Input buffer', 'None.'],
    ['Input buffer length', 'None.'],
    ['Output buffer', 'A count.'],
    ['Output buffer length', 'Four bytes.'],
    ['Status block', 'Zero.'],
  ].map(([title, text]) => ({ title, html: `<p>${text}</p>` }));
  const markdown = markdownOf({ kind: 'ioctl', sections });
  expect(markdown.match(/^## (?:In|Out|Status).*/gm)).toEqual(['## Input and output', '## Status block']);
  expect(markdown.match(/None\./g)).toHaveLength(1);
  expect(markdown).toMatch(/Output buffer.*A count.*Output buffer length.*Four bytes/s);
});
