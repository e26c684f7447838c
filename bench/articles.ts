// npm run bench:articles -- REFERENCE ARTICLES [OUT]: one site of both, and where its links lead. OUT keeps the site.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { formatBytes, formatNumber, formatSeconds } from '../src/model/labels.ts';
import type { ApiRecord } from '../src/model/record.ts';
import { proseOf } from '../src/site/views/record-text.ts';
import { listFiles } from '../src/system/files.ts';
import { removeTree } from '../src/system/tree.ts';
import { addressesIn, deadLinks } from './support/links.ts';
import { describeMachine, folderBytes, printTable, winref } from './support/measure.ts';

const [reference, articles, kept] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (!reference || !articles) throw new Error('Name a folder of reference pages and a folder of articles.');
const scratch = mkdtempSync(join(tmpdir(), 'winref-bench-'));
const [site, data, cache] = [kept ?? join(scratch, 'site'), join(scratch, 'data'), join(scratch, 'cache')];

function leavingShare(source: string): string {
  const links = listFiles(join(data, 'reference')).flatMap((file) => {
    const record: ApiRecord = JSON.parse(readFileSync(join(data, 'reference', file), 'utf8'));
    return record.sources.some((copy) => copy.source === source) ? addressesIn(proseOf(record).join(''), 'href') : [];
  });
  const leaving = links.filter((href) => !/^[/#]/.test(href)).length;
  return `${formatNumber(leaving)} of ${formatNumber(links.length)} (${((leaving / links.length) * 100).toFixed(1)}%)`;
}

try {
  const { wallMs, peakBytes } = await winref(['build', reference, articles, '--out', site], cache);
  await winref(['normalize', reference, articles, '--out', data], cache);
  const { checked, dead } = deadLinks(site);
  console.log(`${describeMachine()}\n`);
  printTable([
    ['APIs', formatNumber(listFiles(join(data, 'reference')).length)],
    ['Articles', formatNumber(listFiles(join(data, 'articles')).length)],
    ["The reference's prose links that leave the site", leavingShare(basename(reference))],
    ['Dead internal links, fragments included', `${formatNumber(dead.length)} of ${formatNumber(checked)}`],
    ['Size', formatBytes(folderBytes(site))],
    ['Peak memory', peakBytes ? formatBytes(peakBytes) : 'not measured'],
    ['Cold build', formatSeconds(wallMs)],
  ]);
  for (const link of dead.slice(0, 40)) console.log(link);
} finally {
  removeTree(scratch);
}
