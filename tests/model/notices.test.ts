import { expect, it } from 'vitest';
import { distinctName } from '../../src/model/notices.ts';

it('namesakes in a list are told apart by their headers', () => {
  const list = [
    { id: 'gadget/spin', name: 'Spin' },
    { id: 'widget/spin', name: 'Spin' },
    { id: 'gadget/stop', name: 'Stop', retired: true as const },
  ];
  expect(list.map((page) => distinctName(page, list))).toEqual([
    'Spin (gadget)',
    'Spin (widget)',
    'Stop (retired page)',
  ]);
});
