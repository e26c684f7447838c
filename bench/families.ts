// npm run bench:families -- FOLDER...: how much of each set of pages is read. Each folder is normalized on its own.
import { basename, resolve } from 'node:path';
import { formatNumber } from '../src/model/labels.ts';
import { type Normalized, normalize } from '../src/normalize/index.ts';
import { printTable } from './support/measure.ts';

const folders = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (folders.length === 0) throw new Error('Name a folder of pages, such as desktop-src/shell of MicrosoftDocs/win32.');

function share(part: number, whole: number): string {
  return whole === 0 ? '' : `${((part / whole) * 100).toFixed(2)}%`;
}

/** A page counts as unread when it is rejected, or is reference that could only be kept as an article. */
function figures({ records, report: { counts, flaws } }: Normalized): string[] {
  const count = (kind: string): number => flaws.filter((flaw) => flaw.kind === kind && /\.md$/i.test(flaw.file)).length;
  const pages = counts.pages + count('rejected-file');
  const entries = records.flatMap(({ parameters, members }) => [...parameters, ...members]);
  return [
    formatNumber(pages),
    share(counts.pages - count('unread-reference'), pages),
    formatNumber(records.length),
    formatNumber(entries.length),
    share(entries.filter(({ description }) => description).length, entries.length),
    formatNumber(counts.auditedParagraphs),
    formatNumber(count('lost-text')),
  ];
}

const rows = [['', 'pages', 'read', 'records', 'entries', 'with text', 'paragraphs', 'lost']];
for (const path of folders) rows.push([basename(path), ...figures(await normalize([{ path }], { audit: true }))]);
printTable(rows);
