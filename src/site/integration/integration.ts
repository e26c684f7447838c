import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import { moduleFile } from '../../system/paths.ts';
import { dataPath, hasData, readSettings } from '../data.ts';
import { type Background, startBackground } from './background.ts';
import { searchableFirst } from './prerenderer.ts';
import type { Timings } from './worker.ts';

/** Adds what Astro does not render: highlighted code, Markdown copies, images and the Pagefind index. */
export function siteIntegration(): AstroIntegration {
  let background: Background | undefined;
  const timings: Timings = {};
  let lapStart = performance.now();
  const lap = (stage: string): void => {
    timings[stage] = performance.now() - lapStart;
    lapStart = performance.now();
  };

  return {
    name: 'winref:site',
    hooks: {
      'astro:config:setup': ({ command, updateConfig }) => {
        if (!hasData()) return;
        const { site, base } = readSettings();
        updateConfig({ site, base });
        if (command === 'build') background = startBackground(moduleFile('./worker', import.meta.url));
      },
      'astro:server:setup': async ({ server }) => {
        if (!hasData() || !server.httpServer) return;
        const { devFiles } = await import('./dev-files.ts');
        server.middlewares.use(devFiles(readSettings()));
      },
      'astro:build:start': ({ setPrerenderer }) => {
        lap('content');
        setPrerenderer((inner, { outputDirectories }) => {
          lap('bundle');
          return background
            ? searchableFirst(inner, background, fileURLToPath(outputDirectories.client), readSettings().base)
            : inner;
        });
      },
      'astro:build:done': async () => {
        if (!background) return;
        lap('render');
        // The worker's stages ran beside the others, so the figures add up to more than the wall time.
        const stages = Object.entries({ ...timings, ...(await background.done()) });
        await background.stop();
        const rounded = Object.fromEntries(stages.map(([stage, time]) => [stage, Math.round(time)]));
        writeFileSync(dataPath('timings.json'), JSON.stringify(rounded));
      },
    },
  };
}
