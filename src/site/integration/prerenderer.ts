import type { AstroPrerenderer, PathWithRoute } from 'astro';
import type { Background } from './background.ts';
import type { SearchablePage } from './search-index.ts';

/** The routes with a page for each record, article, header or batch of flaws. None of them is indexed from its HTML. */
const BULK_ROUTE = /^\/(api|docs|contents|referenced-by|report)\/\[/;

const mayBeSearchable = (route: PathWithRoute['route']): boolean =>
  route.type === 'page' && !BULK_ROUTE.test(route.route);

/**
 * Astro's own prerenderer, with the few pages that may be searchable moved to the front. The worker gets them
 * early and writes the search index while the reference is still being rendered.
 */
export function searchableFirst(
  inner: AstroPrerenderer,
  background: Background,
  outDir: string,
  base: string,
): AstroPrerenderer {
  const pages: SearchablePage[] = [];
  let awaited = 0;
  return {
    ...inner,
    name: 'winref',
    async getStaticPaths(): ReturnType<AstroPrerenderer['getStaticPaths']> {
      const result = await inner.getStaticPaths();
      const paths = Array.isArray(result) ? result : result.paths;
      paths.sort((a, b) => Number(mayBeSearchable(b.route)) - Number(mayBeSearchable(a.route)));
      // Astro renders a path once, however many routes claim it.
      const early = paths.filter(({ route }) => mayBeSearchable(route));
      awaited = new Set(early.map(({ pathname }) => pathname.replace(/\/$/, ''))).size;
      await background.highlighted();
      return result;
    },
    async render(request, options): ReturnType<AstroPrerenderer['render']> {
      try {
        const result = await inner.render(request, options);
        if (!mayBeSearchable(options.routeData)) return result;
        const content = await (result instanceof Response ? result : result.response).clone().text();
        const url = new URL(request.url).pathname.slice(encodeURI(base).length - 1).replace(/\/?$/, '/');
        if (/<main [^>]*data-pagefind-body/.test(content)) pages.push({ url, content });
        if (--awaited === 0) background.write({ outDir, pages: pages.sort((a, b) => (a.url < b.url ? -1 : 1)) });
        return result;
      } catch (error) {
        // Nothing may still be writing when the caller removes the unfinished site.
        await background.stop();
        throw error;
      }
    },
  };
}
