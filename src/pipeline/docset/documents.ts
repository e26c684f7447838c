import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DocsetEntry } from '../../export/docset/entries.ts';
import { isSearchable } from '../../site/views/searchable.ts';
import { listFiles, writeWithFolders } from '../../system/files.ts';
import { reportProgress } from '../../system/messages.ts';
import { copyTree } from '../../system/tree.ts';
import { isServedOnly, withRelativeAddresses } from './offline/addresses.ts';
import { offlinePage, scriptsOf, titleOf } from './offline/page.ts';
import { classicScript } from './offline/scripts.ts';
import { offlineStyles } from './offline/styles.ts';
import { withTraces } from './offline/traces.ts';

const GUIDE = /^guides\/.+\/index\.html$/;
const MODULE = /^_astro\/.*\.js$/;
const PROGRESS_STEP = 500;

/** Copies the rendered site in a form that works from disk. Gives the entries of the guides, which have no records. */
export async function writeDocuments(siteDir: string, documentsDir: string): Promise<DocsetEntry[]> {
  const files = new Set(listFiles(siteDir).filter((file) => !isServedOnly(file)));
  const read = (file: string): string => readFileSync(join(siteDir, file), 'utf8');
  const write = (file: string, text: string): void => writeWithFolders(join(documentsDir, file), text);

  const scripts = new Set<string>();
  const guides: DocsetEntry[] = [];
  for (const [done, file] of [...files].entries()) {
    if (done % PROGRESS_STEP === 0) reportProgress('Writing the docset', done, files.size);
    if (file.endsWith('.html')) {
      const html = read(file);
      const withDemos = withTraces(html, (traces) => withRelativeAddresses(read(traces), file, files));
      write(file, offlinePage(withDemos, file, files));
      for (const script of scriptsOf(html)) scripts.add(script);
      if (GUIDE.test(file) && isSearchable(html)) guides.push({ name: titleOf(html), type: 'Guide', path: file });
    } else if (file.endsWith('.css')) {
      write(file, offlineStyles(withRelativeAddresses(read(file), file, files)));
    } else if (!MODULE.test(file)) {
      copyTree(join(siteDir, file), join(documentsDir, file));
    }
  }
  for (const script of scripts) write(script, await classicScript(join(siteDir, script)));
  return guides;
}
