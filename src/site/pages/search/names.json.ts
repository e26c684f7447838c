import { getHeaders } from '../../collections/apis.ts';
import { packNames } from '../../search/name-list.ts';

export async function GET(): Promise<Response> {
  return Response.json(packNames([...(await getHeaders()).values()]));
}
