// Reads the headers that are worth it, and chooses each described API's declaration.
import type { Declarations, Header } from '../../declarations/facts.ts';
import { readHeaders } from '../../declarations/index.ts';
import type { Source } from '../sources/open.ts';
import type { Choice, DescribedApi, Library } from './choose.ts';
import { headerFiles, isAmong, isInSideFolder, isNeeded } from './files.ts';
import { chooseForFramework } from './frameworks.ts';

/** Up to this many headers, reading them all costs little. A kit has several times as many. */
const SMALL_TREE = 500;
/** So few pages name few headers, and the others are worth a look for an API that those lack. */
const FEW_PAGES = 100;
/** Among many headers, a source with more than these is a part of a kit, such as its `km`. */
const LARGEST_PROJECT = 100;

export interface ReadHeaders {
  library: Declarations & Library;
  /** For each of the described APIs. */
  choices: (Choice | undefined)[];
  /** Whether the header is part of a kit, rather than of a project. */
  isOfKit: (header: Header) => boolean;
  /** Whether the user named it as a source. */
  isSource: (header: Header) => boolean;
}

export function kitsAmong(sources: Source[]): Source[] {
  const isLarge = headerFiles(sources).length > SMALL_TREE;
  return sources.filter((source) => source.include && isLarge && source.files.length > LARGEST_PROJECT);
}

export async function readAndChoose(
  sources: Source[],
  described: DescribedApi[],
  cacheFolder: string | undefined,
  onlySources = false,
): Promise<ReadHeaders> {
  const files = headerFiles(sources);
  const slugs = new Set(described.map(({ header }) => header));
  const fallbacks = new Set(sources.filter(({ include }) => include === 'preset').map(({ name }) => name));
  const isFallback = ({ source }: Header): boolean => fallbacks.has(source);
  const [isListed, isSource] = [isAmong(sources), isAmong(sources.filter(({ include }) => !include))];
  const isLarge = files.length > SMALL_TREE;
  const isInKit = isAmong(kitsAmong(sources));
  const isOfKit = (header: Header): boolean => isInKit(header) || isFallback(header);
  const attempt = async (isWorthIt: (header: Header) => boolean): Promise<ReadHeaders> => {
    const wanted = (header: Header): boolean =>
      isSource(header) || (isListed(header) && (isNeeded(header, slugs) || isWorthIt(header)));
    const library = Object.assign(await readHeaders(files, { cacheFolder, wanted }), { isFallback });
    const choiceOf = (api: DescribedApi): Choice | undefined =>
      chooseForFramework(api, library) ??
      (api.declaredAs ? chooseForFramework({ ...api, name: api.declaredAs }, library) : undefined);
    return { library, choices: described.map(choiceOf), isOfKit, isSource };
  };
  const isWorthALook = (header: Header): boolean => !isInKit(header) || !isInSideFolder(header);
  // Any header may declare a name that a page mentions.
  if (!onlySources) return attempt(isWorthALook);
  const first = await attempt((header) => !isInKit(header));
  const looksFurther = isLarge && described.length <= FEW_PAGES && first.choices.includes(undefined);
  return looksFurther ? attempt(isWorthALook) : first;
}
