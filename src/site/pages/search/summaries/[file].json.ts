import type { APIContext } from 'astro';
import { getHeaders } from '../../../catalog.ts';
import type { Listing } from '../../../listing.ts';
import { SUMMARIES_PER_FILE } from '../../../search/name-index.ts';

interface Props {
  apis: Listing[];
}

export async function getStaticPaths(): Promise<{ params: { file: string }; props: Props }[]> {
  // In the order of the name index, which is how the browser knows the file.
  const apis = [...(await getHeaders()).values()].flatMap((header) => header.apis);
  return Array.from({ length: Math.ceil(apis.length / SUMMARIES_PER_FILE) }, (_, file) => ({
    params: { file: String(file) },
    props: { apis: apis.slice(file * SUMMARIES_PER_FILE, (file + 1) * SUMMARIES_PER_FILE) },
  }));
}

export function GET({ props }: APIContext<Props>): Response {
  return Response.json(Object.fromEntries(props.apis.map(({ id, summary }) => [id, summary])));
}
