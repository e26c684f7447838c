import type { APIContext } from 'astro';
import { getApis, getHeaders } from '../../../collections/apis.ts';
import { getArticles } from '../../../collections/articles.ts';
import { keyedByProps, type StaticPath } from '../../../collections/cache-key.ts';
import { getConstantLists } from '../../../collections/constants.ts';
import { getDemos } from '../../../collections/demos.ts';
import { getSettings } from '../../../collections/site.ts';
import { getTechnologies } from '../../../collections/technologies.ts';
import { buildIndex } from '../../../search/index/build.ts';

interface Props {
  json: string;
}

export async function getStaticPaths(): Promise<StaticPath<Props>[]> {
  const files = buildIndex({
    apis: await getApis(),
    headers: [...(await getHeaders()).values()],
    articles: await getArticles(),
    constantLists: [...(await getConstantLists()).values()],
    technologies: await getTechnologies(),
    demos: getSettings().wdf ? await getDemos() : [],
  });
  return keyedByProps(Array.from(files, ([file, json]) => ({ params: { file }, props: { json } })));
}

export function GET({ props }: APIContext<Props>): Response {
  return new Response(props.json, { headers: { 'content-type': 'application/json' } });
}
