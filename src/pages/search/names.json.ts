import { getHeaders } from '../../site/catalog.ts';
import { packNames } from '../../site/search/name-index.ts';

export async function GET(): Promise<Response> {
  return Response.json(packNames([...(await getHeaders()).values()]));
}
