// What the included C headers give a build. Each API's share is a part of its merge job, and so of its cache key.
import { join } from 'node:path';
import type { Declarations, Header } from '../../declarations/facts.ts';
import { readHeaders } from '../../declarations/index.ts';
import type { ConstantList } from '../../model/declared.ts';
import type { Flaw, SourceInfo } from '../../model/report.ts';
import { stampOf } from '../../system/stamp.ts';
import { digest, Store } from '../../system/store.ts';
import type { Api } from '../group/api.ts';
import type { Source } from '../sources/open.ts';
import { type Choice, choose, type DescribedApi, type Library } from './choose.ts';
import { constantKeys, constantLists } from './constant-lists.ts';
import { headerFiles, isInSideFolder, isNeeded } from './files.ts';

/** Plain text throughout, which is quick to store and to hand to a thread. */
export interface Included {
  /** By id, as JSON of `HeaderFacts`. */
  facts: Map<string, string>;
  /** Each as JSON of `ConstantList`. */
  constantLists: { slug: string; json: string }[];
  catalog: [string, string][];
  sources: SourceInfo[];
  flaws: Flaw[];
}

export interface HeaderFacts {
  choice?: Choice;
  /** For a page on constants that have no declaration of their own, the values in its header by name. */
  values?: Record<string, string>;
}

/** Up to this many headers, reading them all costs little. A kit has several times as many. */
const SMALL_TREE = 500;
/** So few pages name few headers, and the others are worth a look for an API that those lack. */
const FEW_PAGES = 100;

function describedApi({ id, name, header, kind, aliases, copies }: Api): DescribedApi {
  const { frameworks = [], parameters = '', family } = copies[0]?.head ?? {};
  return { id, name, header, kind, aliases, frameworks, parameters, mode: family === 'win32' ? 'user' : 'kernel' };
}

/** A list of constants, or a property that is one constant of an enumeration. */
function listedValues(api: DescribedApi, lists: Map<string, ConstantList>): HeaderFacts['values'] {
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
  described: DescribedApi[],
  cacheFolder: string | undefined,
): Promise<Included> {
  const files = headerFiles(sources);
  const slugs = new Set(described.map(({ header }) => header));
  const fallbacks = new Set(sources.filter(({ include }) => include === 'preset').map(({ name }) => name));
  const attempt = async (
    wanted: (header: Header) => boolean,
  ): Promise<[Declarations & Library, (Choice | undefined)[]]> => {
    const read = await readHeaders(files, { cacheFolder, wanted });
    const library = Object.assign(read, { isFallback: ({ source }: Header) => fallbacks.has(source) });
    return [library, described.map((api) => choose(api, library))];
  };
  const isLarge = files.length > SMALL_TREE;
  let [library, choices] = await attempt((header) => !isLarge || isNeeded(header, slugs));
  if (isLarge && described.length <= FEW_PAGES && choices.includes(undefined))
    [library, choices] = await attempt((header) => !isInSideFolder(header) || isNeeded(header, slugs));

  const shownBy = new Map<string, string>();
  for (const [index, choice] of choices.entries()) {
    if (choice && 'declaration' in choice && !choice.isForeign)
      shownBy.set(`${choice.file} ${choice.declaration.name}`, described[index]?.id ?? '');
  }
  const lists = constantLists(library.headers, library, slugs, ({ file }, { name }) => shownBy.get(`${file} ${name}`));
  const bySlug = new Map(lists.map((list) => [list.slug, list]));
  const facts = described.map((api, index): [string, string] => [
    api.id,
    JSON.stringify({ choice: choices[index], values: listedValues(api, bySlug) } satisfies HeaderFacts),
  ]);
  return {
    facts: new Map(facts.filter(([, json]) => json !== '{}')),
    constantLists: lists.map((list) => ({ slug: list.slug, json: JSON.stringify(list) })),
    catalog: constantKeys(lists),
    sources: sources.map(({ name, attribution, license, licenseUrl, url }) => ({
      ...{ name, attribution, license, licenseUrl, url, pages: 0 },
      headerFiles: library.headers.filter(({ source }) => source === name).length,
    })),
    flaws: flawsOf(sources, library),
  };
}

/** An edit to a page's prose changes neither the headers nor the described, and then the last result stands. */
export async function readIncluded(sources: Source[], apis: Api[], cacheFolder: string | undefined): Promise<Included> {
  const described = apis.map(describedApi);
  const stamps = cacheFolder ? headerFiles(sources).map(({ path }) => stampOf(path)) : [undefined];
  // The fixed start puts every key in one file of the store, so a new result replaces the last.
  const key = stamps.includes(undefined) ? undefined : `00${digest(JSON.stringify([sources, stamps, described]))}`;
  const store = new Store<Included>(cacheFolder && join(cacheFolder, 'chosen'));
  const known = key && store.get(key);
  if (known) return known;
  const included = await gather(sources, described, cacheFolder && join(cacheFolder, 'read'));
  if (key) store.set(key, included);
  store.save();
  return included;
}
