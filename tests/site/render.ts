import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startAstro } from '../../src/pipeline/astro/start.ts';
import { createWorkFolder } from '../../src/pipeline/astro/work-folder.ts';

/** Renders a data folder, given as its files' contents by name, into `out`. Skips the normalizer. */
export async function renderSite(files, out) {
  const work = createWorkFolder();
  const astro = startAstro(work, 'production');
  try {
    for (const folder of ['guides', 'scenarios']) mkdirSync(join(work.dataDir, folder), { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      const path = join(work.dataDir, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
    }
    astro.proceed();
    await astro.run({ root: work.root, outDir: work.outDir });
    cpSync(work.outDir, out, { recursive: true });
    return out;
  } finally {
    astro.stop();
    work.remove();
  }
}
