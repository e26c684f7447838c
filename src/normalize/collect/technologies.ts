// Adds articles, and the reference pages that live among them, to the technologies.
import { RECORD_FORMAT_VERSION } from '../../model/constants.ts';
import type { Technology } from '../../model/technology.ts';
import type { Api } from '../group/api.ts';
import type { Groups } from '../group/index.ts';
import { commonest } from '../lists.ts';
import type { Table } from './contents.ts';
import { type LinkedOf, overviewRecord } from './linked.ts';

const GUIDE_LINKS = [
  /href="\/docs\/(?:[^"]*\/)?([^"/]+)\/index\//g,
  // A front page that is no article, such as an `index.yml`, is linked at its public address.
  /href="https:\/\/learn\.microsoft\.com\/[^"]*\/([^"/]+)\/?"/g,
  // One that has moved leads to some article in the folder.
  /programming guide[^<.]{0,40}<a href="\/docs\/(?:[^"]*\/)?([^"/]+)\/[^"/]+\/"/gi,
];

/** The names of the folders that an overview gives as its guides. */
function guidesIn(html: string): Set<string | undefined> {
  return new Set(GUIDE_LINKS.flatMap((link) => Array.from(html.matchAll(link), ([, folder]) => folder)));
}

/** The one that most of its articles state, else one whose overview gives it as a guide, else its namesake. */
function technologyOfTable(
  { contents, articles }: Table,
  guides: Map<string, Set<string | undefined>>,
): string | undefined {
  const stated = articles.flatMap(({ head }) => head.technology ?? []);
  const leading = stated.length * 2 > articles.length ? commonest(stated) : undefined;
  if (leading && guides.has(leading)) return leading;
  const folder = contents.path.slice(contents.path.lastIndexOf('/') + 1);
  const linking = [...guides].filter(([, folders]) => folders.has(folder)).map(([slug]) => slug);
  const namesake = guides.has(folder) ? folder : undefined;
  return namesake && linking.includes(namesake) ? namesake : (linking[0] ?? namesake);
}

/** Bug checks, OIDs and the like state no technology, and have that of the articles in their folder. */
function technologiesByFolder(apis: Api[], ofTable: Map<Table, string | undefined>): Map<string, string> {
  const byFolder = new Map([...ofTable].map(([{ contents }, slug]) => [`${contents.source}:${contents.path}`, slug]));
  return new Map(
    apis.flatMap(({ id, copies: [best] }) => {
      const slug = best && byFolder.get(`${best.source}:${best.file.toLowerCase().replace(/\/[^/]*$/, '')}`);
      return slug ? [[id, slug] as const] : [];
    }),
  );
}

export function buildTechnologies({ apis, technologies }: Groups, tables: Table[], linkedOf: LinkedOf): Technology[] {
  if (technologies.bySlug.size === 0) return [];
  const overviews = new Map(
    [...technologies.bySlug].map(([slug, { overview }]) => [slug, overviewRecord(overview, linkedOf)]),
  );
  const guides = new Map([...overviews].map(([slug, { overview }]) => [slug, guidesIn(overview)]));
  const ofTable = new Map(tables.map((table) => [table, technologyOfTable(table, guides)]));
  const ofApi = new Map([...technologiesByFolder(apis, ofTable), ...technologies.ofApi]);

  const headers = [...Map.groupBy(apis, ({ header }) => header)].map(([header, own]) => {
    const known = own.flatMap(({ id }) => ofApi.get(id) ?? []);
    const slug = technologies.ofHeader.get(header) ?? (known.length * 2 > own.length ? commonest(known) : undefined);
    return { header, slug, strays: own.filter(({ id }) => (ofApi.get(id) ?? slug) !== slug) };
  });
  const strays = Map.groupBy(
    headers.flatMap(({ strays }) => strays.map(({ id }) => id)),
    (id) => ofApi.get(id),
  );
  return [...overviews].map(([slug, overview]): Technology => {
    const contents = tables.filter((table) => ofTable.get(table) === slug).map((table) => table.contents);
    return {
      formatVersion: RECORD_FORMAT_VERSION,
      slug,
      title: technologies.bySlug.get(slug)?.title ?? contents[0]?.title ?? slug,
      ...overview,
      headers: headers.filter((each) => each.slug === slug).map(({ header }) => header),
      apis: strays.get(slug) ?? [],
      contents: contents.map(({ path }) => path),
    };
  });
}
