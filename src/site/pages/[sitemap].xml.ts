import type { APIContext } from 'astro';
import { articlePath, contentsPath, technologyPath } from '../../model/addresses.ts';
import { getApis, getHeaders } from '../collections/apis.ts';
import { getArticles, getContents } from '../collections/articles.ts';
import { getConstantLists } from '../collections/constants.ts';
import { getDemos } from '../collections/demos.ts';
import { getGuides, getSections, getSettings } from '../collections/site.ts';
import { getTechnologies } from '../collections/technologies.ts';
import { withBase } from '../views/base.ts';
import { apiPath, constantsPath, demoPath, guidePath, RULES_PATH } from '../views/paths.ts';
import { sitemaps } from '../views/sitemap.ts';

interface Props {
  xml: string;
}

export async function getStaticPaths(): Promise<{ params: { sitemap: string }; props: Props }[]> {
  // A sitemap holds whole addresses, so a site with no known origin has none.
  const { site, wdf } = getSettings();
  if (!site) return [];
  const paths = [
    '/',
    ...(await getSections()).map(({ path }) => `/${path}`),
    ...(await getGuides()).map(({ id }) => guidePath(id)),
    ...(wdf ? [RULES_PATH, ...(await getDemos()).map(({ slug }) => demoPath(slug))] : []),
    ...[...(await getHeaders()).keys(), ...(await getApis()).map(({ id }) => id)].map(apiPath),
    ...Array.from((await getConstantLists()).keys(), (slug) => constantsPath(slug)),
    ...(await getTechnologies()).map(({ slug }) => technologyPath(slug)),
    ...(await getContents()).map(({ path }) => contentsPath(path)),
    ...(await getArticles()).map(({ path }) => articlePath(path)),
  ];
  const files = sitemaps(paths, (path) => new URL(withBase(path), site).href);
  return files.map(({ name, xml }) => ({ params: { sitemap: name }, props: { xml } }));
}

export function GET({ props }: APIContext<Props>): Response {
  return new Response(props.xml, { headers: { 'content-type': 'application/xml' } });
}
