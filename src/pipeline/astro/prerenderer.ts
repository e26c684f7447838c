import { join } from 'node:path';
import type { AstroPrerenderer, PathWithRoute } from 'astro';
import { listFiles } from '../../system/files.ts';
import type { Manifest, Rebuild } from '../../system/manifest.ts';
import { reportProgress } from '../../system/messages.ts';
import { digest } from '../../system/store.ts';

export interface PageCount {
  /** The pages that have a `cacheKey`, rendered or kept. */
  files: Manifest;
  /** How many pages Astro had to render. */
  rendered: number;
}

function fileOf({ pathname, route }: PathWithRoute): string {
  const parts = [...pathname.split('/'), route.type === 'page' ? 'index.html' : ''];
  return parts.filter(Boolean).join('/');
}

/** Passes on to Astro's prerenderer only the pages whose `cacheKey` has changed, or that have none. Fills `count`. */
export function changedPagesOnly(astro: AstroPrerenderer, rebuild: Rebuild, count: PageCount): AstroPrerenderer {
  let total = 0;
  return {
    ...astro,
    name: 'winref:changed-pages',
    async getStaticPaths() {
      const found = await astro.getStaticPaths();
      const all = Array.isArray(found) ? { paths: found } : found;
      // Pages name their scripts and styles, which a guide's imports can change.
      const assets = listFiles(join(rebuild.outDir, '_astro')).filter((file) => /\.(js|css)$/.test(file));
      const shared = digest(rebuild.version + assets);
      const paths = all.paths.filter((path) => {
        if (path.cacheKey === undefined) return true;
        const [file, key] = [fileOf(path), digest(shared + path.pathname + path.cacheKey)];
        count.files.set(file, key);
        return rebuild.last.get(file) !== key;
      });
      total = paths.length;
      return { ...all, paths };
    },
    render(request, options) {
      reportProgress('Rendering pages', ++count.rendered, total);
      return astro.render(request, options);
    },
  };
}
