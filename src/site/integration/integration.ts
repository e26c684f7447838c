import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import { listFiles } from '../../system/files.ts';
import { hashesIn, ledgerOf } from '../../system/ledger.ts';
import { dataPath, hasData, readSettings } from '../data.ts';
import { isGuideFile } from '../paths.ts';
import type { Guide } from '../render/extras.ts';
import { Output } from '../render/output.ts';

/** For Astro's own dev server and build: adds the site's address, and the files that Astro does not render. */
export function siteIntegration(): AstroIntegration {
  return {
    name: 'winref:site',
    hooks: {
      'astro:config:setup': ({ updateConfig }): void => {
        if (!hasData()) return;
        const { site, base } = readSettings();
        updateConfig({ site, base });
      },
      'astro:server:setup': async ({ server }): Promise<void> => {
        if (!hasData() || !server.httpServer) return;
        const { devFiles } = await import('./dev-files.ts');
        server.middlewares.use(devFiles(readSettings()));
      },
      'astro:build:done': async ({ dir }): Promise<void> => {
        const { updateExtras } = await import('../render/extras.ts');
        const folder = fileURLToPath(dir);
        const guides = listFiles(folder)
          .filter(isGuideFile)
          .map((file): Guide => [file, readFileSync(join(folder, file), 'utf8')]);
        const task = { dataFiles: hashesIn(ledgerOf(dataPath())), withSearch: true };
        await updateExtras(
          task,
          Promise.resolve(guides),
          new Output({ staged: folder, last: folder, intact: new Map() }),
        );
      },
    },
  };
}
