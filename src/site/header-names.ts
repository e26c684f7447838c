import type { Header } from './catalog.ts';

/** What an API's page shows of its header. With no more than this, an edit to a neighbour's text does not touch it. */
export type HeaderNames = Omit<Header, 'overview' | 'sources' | 'apis'> & { apis: { id: string; name: string }[] };

export function namesOf({ overview, sources, apis, ...header }: Header): HeaderNames {
  return { ...header, apis: apis.map(({ id, name }) => ({ id, name })) };
}
