// The one integration, whoever starts Astro. It points the site at its folders, and tells a build what to render.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AstroIntegration } from 'astro';
import type { HTMLFile } from 'pagefind';
import type { SiteSettings } from '../../model/site.ts';
import { SETTINGS_FILE, type SiteFolders, setSiteFolders } from '../../site/collections/data.ts';
import { isSearchable } from '../../site/views/searchable.ts';
import { readJson } from '../../system/files.ts';
import { MANIFEST_FILE, type Rebuild } from '../../system/manifest.ts';
import { isWithin } from '../../system/paths.ts';
import { Stopwatch } from '../stopwatch.ts';
import { changedPagesOnly, type PageCount } from './prerenderer.ts';

const MAY_BE_SEARCHABLE = /^(?:guides|demos)\/./;

export interface RenderTask extends SiteFolders, Rebuild {}

export interface Rendered extends PageCount {
  /** The pages that are indexed from their HTML, as they have no record. */
  searchable: HTMLFile[];
  /** Milliseconds. */
  times: Record<string, number>;
}

interface Build {
  task: RenderTask;
  done: (rendered: Rendered) => void;
}

/** Without `build`, it is for the dev server. */
export function siteIntegration(folders: SiteFolders, build?: Build): AstroIntegration {
  const settings = readJson<SiteSettings>(join(folders.contentDir, SETTINGS_FILE));
  return {
    name: 'winref:site',
    hooks: {
      'astro:config:setup': ({ updateConfig }): void => {
        setSiteFolders(folders);
        updateConfig({ site: settings.site, base: settings.base });
        // The search index and the copies are written into the same folder meanwhile.
        if (build)
          updateConfig({ outDir: pathToFileURL(`${build.task.outDir}/`), vite: { build: { emptyOutDir: false } } });
        else updateConfig({ vite: { server: { watch: { ignored: [isRecordIn(folders.dataDir)] } } } });
      },
      ...(build ? buildHooks(build) : devHooks(folders, settings)),
    },
  };
}

/** The loader watches the manifest alone. Astro would load its content config again for each record that it saw change. */
function isRecordIn(dataDir: string): (path: string) => boolean {
  return (path) => isWithin(path, dataDir) && !['', MANIFEST_FILE].includes(relative(dataDir, path));
}

function buildHooks({ task, done }: Build): AstroIntegration['hooks'] {
  const stopwatch = new Stopwatch();
  const count: PageCount = { files: new Map(), rendered: 0 };
  return {
    'astro:build:start': ({ setPrerenderer }): void => {
      stopwatch.lap('content');
      setPrerenderer((astro) => {
        stopwatch.lap('bundle');
        return changedPagesOnly(astro, task, count);
      });
    },
    'astro:build:done': ({ pages }): void => {
      stopwatch.lap('render');
      const paths = pages.map(({ pathname }) => pathname).filter((path) => MAY_BE_SEARCHABLE.test(path));
      const candidates = paths.sort().map((path) => ({
        url: `/${path}`,
        content: readFileSync(join(task.outDir, path, 'index.html'), 'utf8'),
      }));
      const searchable = candidates.filter(({ content }) => isSearchable(content));
      done({ ...count, searchable, times: stopwatch.laps });
    },
  };
}

function devHooks({ dataDir }: SiteFolders, settings: SiteSettings): AstroIntegration['hooks'] {
  return {
    'astro:server:setup': async ({ server }): Promise<void> => {
      if (!server.httpServer) return;
      const { devFiles } = await import('./dev-files.ts');
      server.middlewares.use(devFiles(dataDir, settings));
      server.watcher.add(dataDir);
    },
  };
}
