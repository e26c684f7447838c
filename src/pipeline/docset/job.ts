import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { infoPlist } from '../../export/docset/info.ts';
import type { SiteSettings } from '../../model/site.ts';
import { listFiles } from '../../system/files.ts';
import { serveJob } from '../../system/job.ts';
import { packageRoot } from '../../system/paths.ts';
import { copyTree } from '../../system/tree.ts';
import { sizesOf, totalBytes } from '../output/size.ts';
import { writeDocuments } from './documents.ts';
import { entriesOf, writeSearchIndex } from './search-index.ts';

export interface DocsetInput {
  siteDir: string;
  dataDir: string;
  /** The `.docset` folder to make. */
  folder: string;
  settings: SiteSettings;
}

export interface DocsetOutput {
  entries: number;
  bytes: number;
}

serveJob(async ({ siteDir, dataDir, folder, settings }: DocsetInput): Promise<DocsetOutput> => {
  const resources = join(folder, 'Contents', 'Resources');
  const guides = await writeDocuments(siteDir, join(resources, 'Documents'));
  const entries = writeSearchIndex(join(resources, 'docSet.dsidx'), [...entriesOf(dataDir), ...guides]);
  writeFileSync(join(folder, 'Contents', 'Info.plist'), infoPlist(settings));
  copyTree(join(packageRoot, 'content', 'docset'), folder);
  return { entries, bytes: totalBytes(sizesOf(folder, listFiles(folder))) };
});
