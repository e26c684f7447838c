import type { APIContext } from 'astro';
import { keyedByProps, type StaticPath } from '../../../collections/cache-key.ts';
import { getDemos } from '../../../collections/demos.ts';

interface Props {
  json: string;
}

export async function getStaticPaths(): Promise<StaticPath<Props>[]> {
  const demos = await getDemos();
  return keyedByProps(demos.map((demo) => ({ params: { slug: demo.slug }, props: { json: demo.tracesFile } })));
}

export function GET({ props }: APIContext<Props>): Response {
  return new Response(props.json, { headers: { 'content-type': 'application/json' } });
}
