import type { Header } from '../collections/apis.ts';
import type { Listing } from '../collections/listing.ts';

/** What an API's page shows of its header. With no more than this, an edit to a neighbour's text does not touch it. */
export interface Nearby extends Pick<Header, 'slug' | 'name'> {
  /** A fixed number of neighbours, so that a large header does not make each of its pages larger. */
  apis: { id: string; name: string }[];
  /** Of the header's APIs, if they are more than those. */
  total?: number;
}

const SHOWN = 13;

/** Each of the header's APIs, with its neighbours. */
export function withNearby({ slug, name, apis }: Header): [Listing, Nearby][] {
  const names = apis.map(({ id, name }) => ({ id, name }));
  const total = apis.length > SHOWN ? apis.length : undefined;
  return apis.map((api, position) => {
    const start = Math.max(0, Math.min(position - Math.floor(SHOWN / 2), names.length - SHOWN));
    return [api, { slug, name, apis: names.slice(start, start + SHOWN), total }];
  });
}
