// What the included C headers give a build. Each API's share is a part of its merge job, and so of its cache key.
import { join } from 'node:path';
import type { Declarations } from '../../declarations/facts.ts';
import type { ConstantList } from '../../model/declared.ts';
import type { Flaw, SourceInfo } from '../../model/report.ts';
import { stampOf } from '../../system/stamp.ts';
import { digest, Store } from '../../system/store.ts';
import type { Api } from '../group/api.ts';
import type { Source } from '../sources/open.ts';
import type { Choice, DescribedApi } from './choose.ts';
import { constantKeys, constantLists } from './constant-lists.ts';
import type { DeclaredApi } from './declared-apis.ts';
import { headerFiles, slugOf } from './files.ts';
import { findHomes, moveHome } from './homes.ts';
import { readAndChoose } from './read.ts';
import { type Wishes, withoutPage } from './without-page.ts';

/** Plain text throughout, which is quick to store and to hand to a thread. */
export interface Included {
  /** By id, as JSON of `HeaderFacts`. */
  facts: Map<string, string>;
  /** The new ids of the APIs whose pages name no header, by their old ones. */
  homes: Map<string, string>;
  /** The APIs that only a header describes. */
  apis: DeclaredApi[];
  /** The tags and pointer typedefs that the headers add to the other APIs, by id. */
  aliases: Map<string, string[]>;
  /** Each as JSON of `ConstantList`. */
  constantLists: { slug: string; json: string }[];
  catalog: [string, string][];
  sources: SourceInfo[];
  flaws: Flaw[];
}

export interface HeaderFacts {
  choice?: Choice;
  /** Of an API that only its header describes. */
  frameworks?: DescribedApi['frameworks'];
  /** For a page on constants that have no declaration of their own, the values in its header by name. */
  values?: Record<string, string>;
}

function describedApi({ id, name, header, kind, aliases, copies }: Api): DescribedApi {
  const { frameworks = [], parameters = '', parameterTypes = '', family, declaredAs } = copies[0]?.head ?? {};
  const mode = family === 'win32' ? 'user' : 'kernel';
  return { id, name, header, kind, aliases, frameworks, parameters, parameterTypes, mode, declaredAs };
}

/** A list of constants, or a property that is one constant of an enumeration. */
function listedValues(
  api: Pick<Api, 'name' | 'kind' | 'header'>,
  lists: Map<string, ConstantList>,
): HeaderFacts['values'] {
  if (!['constants', 'constant', 'property', 'event'].includes(api.kind)) return undefined;
  const all = lists.get(api.header)?.constants ?? [];
  const constants = api.kind === 'constants' ? all : all.filter(({ name }) => name === api.name);
  return constants.length > 0 ? Object.fromEntries(constants.map(({ name, value }) => [name, value])) : undefined;
}

function flawsOf(sources: Source[], { problems }: Declarations): Flaw[] {
  const unlisted = sources.flatMap(({ name, unreadable }) =>
    unreadable.map(({ file, cause }) => ({ source: name, file, line: 1, message: cause })),
  );
  const all: Declarations['problems'] = [...unlisted, ...problems];
  return all.map(({ isWithheld, ...problem }) => ({
    kind: isWithheld ? 'withheld-number' : 'unreadable-header',
    ...problem,
    repaired: false,
  }));
}

async function gather(
  sources: Source[],
  asNamed: DescribedApi[],
  wishes: Wishes,
  cacheFolder: string | undefined,
): Promise<Included> {
  const read = await readAndChoose(sources, asNamed, cacheFolder, wishes.onlySources);
  const { library, choices, isSource } = read;
  const homes = findHomes(asNamed, read);
  const described = asNamed.map((api) => moveHome(api, homes));
  const { apis, aliases, flaws } = withoutPage(described, read, wishes);
  const all = [
    ...described.map((api, index) => ({ api, choice: choices[index], frameworks: undefined })),
    ...apis.map(({ api, chosen }) => ({ api, choice: chosen, frameworks: api.declaredOnly.frameworks })),
  ];
  const shownBy = new Map<string, string>();
  for (const { api, choice } of all) {
    if (choice && 'declaration' in choice && !choice.isForeign)
      shownBy.set(`${choice.file} ${choice.declaration.name}`, api.id);
  }
  const slugs = new Set([...all.map(({ api }) => api.header), ...library.headers.filter(isSource).map(slugOf)]);
  const lists = constantLists(library.headers, library, slugs, ({ file }, { name }) => shownBy.get(`${file} ${name}`));
  const bySlug = new Map(lists.map((list) => [list.slug, list]));
  const facts = all.map(({ api, choice, frameworks }): [string, string] => [
    api.id,
    JSON.stringify({ choice, frameworks, values: listedValues(api, bySlug) } satisfies HeaderFacts),
  ]);
  return {
    facts: new Map(facts.filter(([, json]) => json !== '{}')),
    homes,
    apis: apis.map(({ api }) => api),
    aliases,
    constantLists: lists.map((list) => ({ slug: list.slug, json: JSON.stringify(list) })),
    catalog: constantKeys(lists),
    sources: sources.map(({ name, attribution, license, licenseUrl, url }) => ({
      ...{ name, attribution, license, licenseUrl, url, pages: 0 },
      headerFiles: library.headers.filter(({ source }) => source === name).length,
    })),
    flaws: [...flawsOf(sources, library), ...flaws],
  };
}

/** Most edits to a page change neither the described APIs nor the names in the prose, and then the last result stands. */
export async function readIncluded(
  sources: Source[],
  apis: Api[],
  wishes: Wishes,
  cacheFolder: string | undefined,
): Promise<Included> {
  const described = apis.map(describedApi);
  const stamps = cacheFolder ? headerFiles(sources).map(({ path }) => stampOf(path)) : [undefined];
  // The fixed start puts every key in one file of the store, so a new result replaces the last.
  const key = stamps.includes(undefined)
    ? undefined
    : `00${digest(JSON.stringify([sources, stamps, described, wishes]))}`;
  const store = new Store<Included>(cacheFolder && join(cacheFolder, 'chosen'));
  const known = key && store.get(key);
  if (known) return known;
  const included = await gather(sources, described, wishes, cacheFolder && join(cacheFolder, 'read'));
  if (key) store.set(key, included);
  store.save();
  return included;
}
