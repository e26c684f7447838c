// npm run bench:corpus -- FOLDER: how well each edition normalizes. FOLDER holds 2017-11, 2018-02, 2018-03 and 2024-03.
import { join, resolve } from 'node:path';
import { type Normalized, normalize } from '../src/normalize/index.ts';
import { printTable } from './support/measure.ts';
import { misleadingPages } from './support/misleading.ts';
import { type Edition, linkAgreement, wholeSectionRepeats } from './support/quality.ts';

const EDITIONS = ['2017-11', '2018-02', '2018-03', '2024-03'];
const WDF = ['wdf*', 'wudf*'];
const MAX_IDS = 40;

if (!process.argv[2]) throw new Error(`Name a folder that holds the editions ${EDITIONS.join(', ')}.`);
const root = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);

function run(editions: string[], headers?: string[]): Promise<Normalized> {
  return normalize(
    editions.map((edition) => ({ path: join(root, edition), headers })),
    { audit: true },
  );
}

function figures(label: string, { report: { counts, flaws }, records }: Normalized): string[] {
  const lost = flaws.filter(({ kind }) => kind === 'lost-text').length;
  const typesWithIrql = records.filter(({ kind, requirements }) => /struct|union|enum/.test(kind) && requirements.irql);
  const stale = records.filter(({ staleSyntax }) => staleSyntax).length;
  const { pages, rejected, withSyntax, auditedParagraphs } = counts;
  const repeats = wholeSectionRepeats(records).length;
  return [
    label,
    pages,
    rejected,
    records.length,
    withSyntax,
    stale,
    auditedParagraphs,
    lost,
    repeats,
    typesWithIrql.length,
  ].map(String);
}

const rows = [
  ['', 'pages', 'rejected', 'records', 'signatures', 'stale', 'paragraphs', 'lost', 'repeats', 'types with IRQL'],
];
for (const edition of EDITIONS) rows.push(figures(edition, await run([edition])));
rows.push(figures('WDF, all four', await run(EDITIONS, WDF)));
const merged = await run(['2018-03', '2024-03']);
rows.push(figures('2018-03 + 2024-03', merged));
printTable(rows);

console.log('\nPages of 2018-03 + 2024-03 that would mislead:');
for (const [kind, ids] of misleadingPages(merged.records))
  console.log(`${kind}: ${ids.length}`, ...ids.slice(0, MAX_IDS));

const wdf = async (edition: string): Promise<Edition> => ({
  folder: join(root, edition),
  records: (await run([edition], WDF)).records,
});
const { total, same, otherName } = linkAgreement(await wdf('2017-11'), await wdf('2024-03'));
const share = (count: number): string => `${count} (${((count / total) * 100).toFixed(2)}%)`;
console.log(
  `\nOf ${total} WDF links, 2017-11 alone resolves ${share(same)} as 2024-03 does and ${share(otherName)} to another name.`,
);
