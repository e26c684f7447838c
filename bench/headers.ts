// npm run bench:headers -- PAGES... --include HEADERS...: how much of a reference the C headers complete.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { ConstantList } from '../src/model/declared.ts';
import { formatNumber } from '../src/model/labels.ts';
import { normalize } from '../src/normalize/index.ts';
import { printTable } from './support/measure.ts';

const { values, positionals } = parseArgs({
  options: { include: { type: 'string', multiple: true } },
  allowPositionals: true,
});
if (positionals.length === 0 || !values.include)
  throw new Error('Name folders of pages, and with --include folders of C headers.');
const pathOf = (given: string): string => resolve(process.env.INIT_CWD ?? '.', given);

const { records, report, constantLists } = await normalize([
  ...positionals.map((given) => ({ path: pathOf(given) })),
  ...values.include.map((given) => ({ path: pathOf(given), include: 'named' as const })),
]);
const constants = records.filter(({ kind }) => kind === 'enum').flatMap(({ members }) => members);
const ioctls = records.filter(({ kind }) => kind === 'ioctl');
const structures = records.filter(({ kind }) => kind === 'struct' || kind === 'union');
const listed = constantLists.flatMap(({ json }) => (JSON.parse(json) as ConstantList).constants);
const flaws = (kind: string): number => report.flaws.filter((flaw) => flaw.kind === kind).length;
const share = <Item>(items: Item[], passes: (item: Item) => unknown): string =>
  `${formatNumber(items.filter(passes).length)} of ${formatNumber(items.length)}`;

printTable([
  ['', 'count'],
  ['APIs with a declaration', share(records, ({ declaration }) => declaration)],
  ['APIs with a stale signature', share(records, ({ staleSyntax }) => staleSyntax)],
  ['Enumeration constants with a number', share(constants, ({ value = '' }) => /^-?(?:0x[\da-f]+|\d+)$/i.test(value))],
  ['IOCTLs with a number', share(ioctls, ({ value }) => value)],
  ['Structures and unions with a size', share(structures, ({ size }) => size !== undefined)],
  ['APIs with an annotated IRQL', share(records, ({ declaredIrql }) => declaredIrql)],
  ['Listed constants', `${formatNumber(listed.length)} in ${formatNumber(constantLists.length)} headers`],
  ...['header-mismatch', 'irql-mismatch', 'ambiguous-declaration', 'unreadable-header'].map((kind) => [
    kind,
    formatNumber(flaws(kind)),
  ]),
]);
