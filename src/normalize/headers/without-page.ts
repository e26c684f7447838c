// The declarations that no page describes: which of them get a page, and which a project should hear of.
import { posix } from 'node:path';
import type { Header } from '../../declarations/facts.ts';
import type { Flaw } from '../../model/report.ts';
import type { NormalizeOptions } from '../api.ts';
import { BASIC_TYPE } from '../link/catalog.ts';
import { withoutOverload } from '../page.ts';
import type { Chosen, DescribedApi } from './choose.ts';
import { type DeclaredApis, declaredApis } from './declared-apis.ts';
import { BASE_HEADERS, isInEveryDriver, slugOf } from './files.ts';
import type { ReadHeaders } from './read.ts';
import { allUndescribed, findUndescribed } from './undescribed.ts';

export interface Wishes extends Pick<NormalizeOptions, 'onlySources' | 'coverage'> {
  /** The names in the pages' prose and code. */
  mentions: string[];
}

function flawOf({ source, file, declaration: { name, line } }: Chosen): Flaw {
  return {
    kind: 'undocumented-declaration',
    source,
    file,
    line,
    message: `No page describes ${name}.`,
    repaired: false,
  };
}

export function withoutPage(
  described: DescribedApi[],
  { library, choices, isSource, isOfKit }: ReadHeaders,
  { mentions, onlySources, coverage }: Wishes,
): DeclaredApis & { flaws: Flaw[] } {
  // A page of UMDF's own copy of a kernel type is no page for a kernel driver.
  const isOnlyForUmdf = ({ name, header }: DescribedApi): boolean =>
    header === 'wudfwdm' && library.find(name).some((found) => BASE_HEADERS.includes(found.header.name));
  const isMisnamed = ({ name, parameters }: DescribedApi): boolean => BASIC_TYPE.test(name) && parameters !== '';
  const owners = described.filter((api) => !isOnlyForUmdf(api) && !isMisnamed(api));
  const names = new Set(owners.flatMap(({ name, aliases }) => [withoutOverload(name), ...aliases]));
  const chosen = choices.filter((choice) => choice !== undefined && 'declaration' in choice);
  const usedSources = new Set(chosen.map(({ source }) => source));
  const isForDrivers = library.headers.some(
    (header) => isInEveryDriver(header) && (!isOfKit(header) || usedSources.has(header.source)),
  );
  const shown = chosen.map(({ declaration }) => declaration);
  const slugs = new Set(described.map(({ header }) => header));
  // The parts of a large header lie in a folder of its name, as those of `ndis.h` do.
  const isDocumented = (header: Header): boolean =>
    isOfKit(header) && (slugs.has(slugOf(header)) || slugs.has(posix.basename(posix.dirname(header.file))));
  const demand = { isSource, isForDrivers, isDocumented, described: names, shown, mentions };
  const found = onlySources ? allUndescribed(library, demand) : findUndescribed(library, demand);
  const ids = described.map(({ id }) => id);

  // A header counts as public when a page describes any of it.
  const usedFiles = new Set(chosen.map(({ source, file }) => `${source}:${file}`));
  const isPublic = (header: Header): boolean =>
    !isOfKit(header) && described.length > 0 && (isSource(header) || usedFiles.has(`${header.source}:${header.file}`));
  const missed = coverage ? allUndescribed(library, { isSource: isPublic, described: names }) : [];
  const flaws = declaredApis(missed, owners, ids, library).apis.map((each) => flawOf(each.chosen));
  return { ...declaredApis(found, owners, ids, library), flaws };
}
