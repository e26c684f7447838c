// Mermaid as its makers built it. It bypasses Vite, and a site without a diagram has no such file.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { getApis, getHeaders } from '../../collections/apis.ts';
import { getArticles } from '../../collections/articles.ts';
import type { StaticPath } from '../../collections/cache-key.ts';
import { getAllGuides, getIntroduction } from '../../collections/site.ts';
import { getTechnologies } from '../../collections/technologies.ts';
import { hasDiagram } from '../../views/diagrams.ts';

async function siteHasDiagram(): Promise<boolean> {
  const overviews = [...(await getHeaders()).values(), ...(await getTechnologies())].map(({ overview }) => overview);
  return (
    [...(await getApis()), ...(await getArticles())].some((listing) => listing.hasDiagram) ||
    hasDiagram([overviews, getIntroduction()]) ||
    (await getAllGuides()).some(({ body = '' }) => /(?:```|~~~) *mermaid\b/i.test(body))
  );
}

export async function getStaticPaths(): Promise<StaticPath<object>[]> {
  return (await siteHasDiagram()) ? [{ params: { library: 'mermaid' }, props: {}, cacheKey: 'mermaid' }] : [];
}

export function GET(): Response {
  const { resolve } = createRequire(import.meta.url);
  const read = (file: string): string => readFileSync(resolve(`@mermaid-js/tiny/${file}`), 'utf8');
  const notices = `${read('LICENSE')}\n${read('THIRD_PARTY_NOTICES')}`.replace(/^/gm, '// ');
  const headers = { 'content-type': 'text/javascript; charset=utf-8' };
  return new Response(`${notices}\n${read('dist/mermaid.tiny.js')}`, { headers });
}
