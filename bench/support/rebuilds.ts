import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../../src/cli/terminal.ts';
import { count, formatSeconds } from '../../src/model/labels.ts';
import type { BuiltSite } from '../../src/pipeline/site.ts';
import { listFiles } from '../../src/system/files.ts';
import type { Measurement } from './measure.ts';

const REMARKS = /^## -remarks\s*$/m;
const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The median time of a build after a paragraph is added to the remarks of one page, for five pages in turn. */
export async function timeRebuilds(source: string, build: () => Promise<Measurement>, folders = /./): Promise<number> {
  const read = (file: string): string => readFileSync(join(source, file), 'utf8');
  const pages = listFiles(source).filter(
    (file) => folders.test(file) && /\/nf-/.test(file) && REMARKS.test(read(file)),
  );
  const times: number[] = [];
  for (const share of SHARES) {
    const page = pages[Math.floor(pages.length * share)] ?? '';
    writeFileSync(join(source, page), read(page).replace(REMARKS, `$&\nThis is paragraph ${Date.now()}.\n`));
    const { wallMs, stdout } = await build();
    const { rendered, stages }: BuiltSite = JSON.parse(stdout);
    log(`Rebuilt ${count(rendered, 'file')} in ${formatSeconds(wallMs)}: ${JSON.stringify(stages)}`);
    if (rendered === 0) throw new Error(`The edit to ${page} changed no page.`);
    times.push(wallMs);
  }
  return times.sort((first, second) => first - second)[SHARES.length >> 1] ?? 0;
}
