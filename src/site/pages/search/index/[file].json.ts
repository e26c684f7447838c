import type { APIContext } from 'astro';
import { getArticles } from '../../../articles.ts';
import { getApis, getHeaders } from '../../../catalog.ts';
import { getConstantLists } from '../../../constants.ts';
import { buildIndex } from '../../../search/index/build.ts';

interface Props {
  json: string;
}

export async function getStaticPaths(): Promise<{ params: { file: string }; props: Props }[]> {
  const files = buildIndex({
    apis: await getApis(),
    headers: [...(await getHeaders()).values()],
    articles: await getArticles(),
    constantLists: [...(await getConstantLists()).values()],
  });
  return Array.from(files, ([file, json]) => ({ params: { file }, props: { json } }));
}

export function GET({ props }: APIContext<Props>): Response {
  return new Response(props.json, { headers: { 'content-type': 'application/json' } });
}
