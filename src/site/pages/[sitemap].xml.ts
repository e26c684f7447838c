import type { APIContext } from 'astro';
import { articlePath, contentsPath, technologyPath } from '../../model/addresses.ts';
import { getArticles, getContents, hasArticles } from '../articles.ts';
import { withBase } from '../base.ts';
import { getApis, getGuides, getHeaders, getSettings } from '../catalog.ts';
import { getConstantLists } from '../constants.ts';
import { apiPath, constantsPath, guidePath } from '../paths.ts';
import { sitemaps } from '../sitemap.ts';
import { getTechnologies } from '../technologies.ts';

interface Props {
  xml: string;
}

export async function getStaticPaths(): Promise<{ params: { sitemap: string }; props: Props }[]> {
  // A sitemap holds whole addresses, so a site with no known origin has none.
  const { site } = getSettings();
  if (!site) return [];
  const paths = [
    ...['/', '/api/', '/guides/', '/playground/'],
    ...(await getGuides()).map(({ id }) => guidePath(id)),
    ...[...(await getHeaders()).keys(), ...(await getApis()).map(({ id }) => id)].map(apiPath),
    ...Array.from((await getConstantLists()).keys(), (slug) => constantsPath(slug)),
    ...(await getTechnologies()).map(({ slug }) => technologyPath(slug)),
    ...(hasArticles() ? ['/docs/'] : []),
    ...(await getContents()).map(({ path }) => contentsPath(path)),
    ...(await getArticles()).map(({ path }) => articlePath(path)),
  ];
  const files = sitemaps(paths, (path) => new URL(withBase(path), site).href);
  return files.map(({ name, xml }) => ({ params: { sitemap: name }, props: { xml } }));
}

export function GET({ props }: APIContext<Props>): Response {
  return new Response(props.xml, { headers: { 'content-type': 'application/xml' } });
}
