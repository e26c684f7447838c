import { getHeaders } from '../../catalog.ts';
import { packNames } from '../../search/name-list.ts';

export async function GET(): Promise<Response> {
  return Response.json(packNames([...(await getHeaders()).values()]));
}
