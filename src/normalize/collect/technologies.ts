// Adds articles, and the reference pages that live among them, to the technologies.
import { RECORD_FORMAT_VERSION } from '../../model/constants.ts';
import type { Technology } from '../../model/technology.ts';
import { commonest, type TechnologyGroups } from '../group/technologies.ts';
import { technologyKey } from '../link/documents.ts';
import type { Table } from './contents.ts';
import type { Grouped } from './report.ts';

type Overview = Pick<Technology, 'overview' | 'sources'>;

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
  linked: Map<string, Set<string | undefined>>,
): string | undefined {
  const stated = articles.flatMap(({ head }) => head.technology ?? []);
  const leading = stated.length * 2 > articles.length ? commonest(stated) : undefined;
  if (leading && linked.has(leading)) return leading;
  const folder = contents.path.slice(contents.path.lastIndexOf('/') + 1);
  const linking = [...linked].filter(([, folders]) => folders.has(folder)).map(([slug]) => slug);
  const namesake = linked.has(folder) ? folder : undefined;
  return namesake && linking.includes(namesake) ? namesake : (linking[0] ?? namesake);
}

/** Bug checks, OIDs and the like state no technology, and have that of the articles in their folder. */
function technologiesByFolder(apis: Grouped[], ofTable: Map<Table, string | undefined>): Map<string, string> {
  const byFolder = new Map([...ofTable].map(([{ contents }, slug]) => [`${contents.source}:${contents.path}`, slug]));
  return new Map(
    apis.flatMap(({ id, copies: [best] }) => {
      const slug = best && byFolder.get(`${best.source}:${best.file.toLowerCase().replace(/\/[^/]*$/, '')}`);
      return slug ? [[id, slug] as const] : [];
    }),
  );
}

/** `overviewJson` has the merged overviews, by the keys of `groups.overviews`. */
export function buildTechnologies(
  groups: TechnologyGroups,
  apis: Grouped[],
  tables: Table[],
  overviewJson: Map<string, Uint8Array | undefined>,
): Technology[] {
  if (groups.titles.size === 0) return [];
  const overviews = new Map<string, Overview>();
  for (const slug of groups.titles.keys()) {
    const json = overviewJson.get(technologyKey(slug));
    overviews.set(slug, json ? JSON.parse(new TextDecoder().decode(json)) : { overview: '', sources: [] });
  }
  const linked = new Map([...overviews].map(([slug, { overview }]) => [slug, guidesIn(overview)]));
  const ofTable = new Map(tables.map((table) => [table, technologyOfTable(table, linked)]));
  const ofApi = new Map([...technologiesByFolder(apis, ofTable), ...groups.ofApi]);

  const headers = [...Map.groupBy(apis, ({ header }) => header)].map(([header, own]) => {
    const known = own.flatMap(({ id }) => ofApi.get(id) ?? []);
    const slug = groups.ofHeader.get(header) ?? (known.length * 2 > own.length ? commonest(known) : undefined);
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
      title: groups.titles.get(slug) ?? contents[0]?.title ?? slug,
      ...overview,
      headers: headers.filter((each) => each.slug === slug).map(({ header }) => header),
      apis: strays.get(slug) ?? [],
      contents: contents.map(({ path }) => path),
    };
  });
}
