// `winref show --find`. Apart from show.ts, which starts without the project's config and the search.
import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printFindings } from '../src/cli/findings.ts';
import { findInSources } from '../src/pipeline/find.ts';
import { cacheFolder } from '../src/pipeline/input/cache.ts';
import { normalizeSources, requireUsable } from '../src/pipeline/normalize.ts';
import { loadProject } from '../src/project/project.ts';
import { chooseSources, openSources } from '../src/project/sources.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const { find: query = '', strict, json } = flags;
  const choices = choicesOf(flags);
  const sources = await openSources(chooseSources(await loadProject(choices), operands, choices), choices);
  const result = await normalizeSources(sources, { cacheDir: cacheFolder(choices) });
  requireUsable(result, sources, strict);
  printFindings(query, await findInSources(result, query), result.report.sources, json);
}
