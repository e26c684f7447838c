import { expect, it } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { folder, page } from './support.ts';

const files = { 'gadget/go.md': page('NF:gadget.GadgetGo', ''), 'widget/go.md': page('NF:widget.WidgetGo', '') };

it('names each headers pattern that matches nothing in its source', async () => {
  const { unmatchedHeaders, records } = await normalize([
    { path: folder(files, 'typo'), headers: ['GAD*', 'gadget', 'wigdet', 'go*'] },
    { path: folder(files, 'fine'), headers: ['gadget'] },
  ]);
  expect(unmatchedHeaders).toEqual([{ source: 'typo', patterns: ['wigdet', 'go*'] }]);
  expect(records.map(({ name }) => name)).toEqual(['GadgetGo']);
});

it('reads every folder when there is no pattern', async () => {
  const { unmatchedHeaders, records } = await normalize([{ path: folder(files), headers: [] }]);
  expect([unmatchedHeaders, records.length]).toEqual([[], 2]);
});
