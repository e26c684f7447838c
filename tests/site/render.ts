import { join } from 'node:path';
import { startRenderer } from '../../src/pipeline/astro/renderer.ts';
import { foldersIn } from '../../src/pipeline/input/site-data.ts';
import { markdownCopies, pictures, writeCopies } from '../../src/pipeline/output/copies.ts';
import { indexText } from '../../src/site/search/text-index/pagefind.ts';
import { writeManifest } from '../../src/system/manifest.ts';
import { copyTree } from '../../src/system/tree.ts';
import { writeFiles } from '../support/fixtures.ts';

/** Renders records, guides and settings, given as files' contents by name, into `out`. Skips the normalizer. */
export async function renderSite(files, out) {
  const renderer = startRenderer();
  try {
    const folders = foldersIn(renderer.workDir);
    const { dataDir, contentDir } = folders;
    const data = new Map();
    for (const [file, content] of Object.entries(files)) {
      const isContent = /^(guides|scenarios|site\.json)/.test(file);
      writeFiles(isContent ? contentDir : dataDir, { [file]: content });
      if (!isContent) data.set(file, file);
    }
    writeManifest(dataDir, data);

    const task = { ...folders, outDir: join(renderer.workDir, 'dist'), last: new Map(), version: '' };
    const { searchable } = await renderer.render(task, new Map());
    await writeCopies(
      new Map([...pictures(dataDir, data), ...markdownCopies(dataDir, data, files['site.json'])]),
      task,
    );
    await indexText({ ...task, data }, async () => searchable);
    copyTree(task.outDir, out);
    return out;
  } finally {
    renderer.stop();
  }
}
