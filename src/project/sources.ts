import { existsSync, globSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Config, ConfigSource, PresetName } from '../model/config.ts';
import type { SourceInput } from '../normalize/api.ts';
import { didYouMean, UsageError, UserError } from '../system/errors.ts';
import { warn } from '../system/messages.ts';
import { realPath } from '../system/paths.ts';
import type { Choices } from './choices.ts';
import { isRemote, parseGitSource } from './git/address.ts';
import { kitSources } from './kit.ts';
import { PRESETS, SAMPLE_SOURCE, type Source } from './presets.ts';
import type { Project } from './project.ts';

export type { Source };

/** The sources on the command line, else the config's, else content/sources; then C headers and examples. */
export function chooseSources(
  project: Pick<Project, 'root' | 'config'>,
  operands: string[],
  choices: Choices,
): Source[] {
  const configured = (project.config.sources ?? []).flatMap((source) => expand(source, project.root));
  const named = namedSources(operands, configured);
  if (choices.preset) named.push(...PRESETS[presetName(choices.preset)]);

  const chosen = [named, configured].find((list) => list.length > 0) ?? defaultSources(project);
  const included = includedSources(project.config.include, project.root, choices.include);
  const examples = exampleSources(project.config.examples, project.root, choices.examples);
  return [...narrowed(withoutSpareExtras(chosen), choices.headers), ...included, ...examples];
}

function narrowed(sources: Source[], headers?: string[]): Source[] {
  return sources.map((source) => (headers && !source.include && !source.examples ? { ...source, headers } : source));
}

/** A preset's articles give way to a source that names the same repository. */
function withoutSpareExtras(sources: Source[]): Source[] {
  const named = new Set(sources.flatMap((source) => ('git' in source && !source.isExtra ? [source.git] : [])));
  return sources.filter((source) => !(source.isExtra && 'git' in source && named.has(source.git)));
}

/** The C headers on the command line, else the config's. */
export function includedSources(configured: ConfigSource[] = [], root: string, named?: string[]): Source[] {
  const expandAll = (sources: ConfigSource[], from: string): Source[] =>
    sources.flatMap((source): Source[] => (source === 'kit' ? kitSources() : expand(source, from)));
  const known = (): Source[] =>
    expandAll(
      configured.filter((source) => source !== 'kit'),
      root,
    );
  const chosen = named
    ? expandAll(named, process.cwd()).map((source) => withKnownFacts(source, known()))
    : expandAll(configured, root);
  return chosen.map((source) => ({ ...source, include: 'named' }));
}

/** The code on the command line, else the config's. */
export function exampleSources(configured: ConfigSource[] = [], root: string, named?: string[]): Source[] {
  const known = configured.flatMap((source) => expand(source, root));
  return (named ? namedSources(named, known) : known).map((source) => ({ ...source, examples: 'named' }));
}

export function namedSources(operands: string[], configured: Source[] = []): Source[] {
  return operands
    .flatMap(expandWildcards)
    .flatMap((operand) => expand(operand, process.cwd()))
    .map((source) => withKnownFacts(source, configured));
}

/** Fetches the git sources, so that every source is a path. */
export async function openSources(sources: Source[], choices: Choices): Promise<SourceInput[]> {
  const inputs: SourceInput[] = [];
  for (const source of sources) {
    if ('path' in source) {
      inputs.push(source);
      continue;
    }
    const { openGitSource } = await import('./git/cache.ts');
    try {
      inputs.push(await openGitSource(source, { offline: choices.offline }));
    } catch (error) {
      // The user asked for the preset's reference, which builds without all else that it brings.
      const isOptional = source.include === 'preset' || source.examples === 'preset' || source.isExtra;
      if (!isOptional || !(error instanceof UserError)) throw error;
      const what = source.include ? 'C headers' : source.examples ? 'examples' : 'articles';
      warn(`${error.message}\nGoing on without these ${what}.`);
    }
  }
  return inputs;
}

/** The first preset that a build with these operands uses. */
export function chosenPreset(
  { sources = [] }: Config,
  operands: string[],
  { preset }: Choices,
): PresetName | undefined {
  if (preset) return presetName(preset);
  if (operands.length > 0) return undefined;
  return sources.find((source) => typeof source === 'object' && 'preset' in source)?.preset;
}

export function presetName(name: string): PresetName {
  if (Object.hasOwn(PRESETS, name)) return name as PresetName;
  const known = Object.keys(PRESETS);
  throw new UsageError(`There is no preset "${name}"; there are ${known.join(', ')}.${didYouMean(name, known)}`);
}

function expand(source: ConfigSource, root: string): Source[] {
  if (typeof source === 'string') return expand(parseGitSource(source) ?? { path: source }, root);
  if ('preset' in source) return narrowed(PRESETS[source.preset], source.headers);
  if ('path' in source) return [{ ...source, path: localPath(source.path, root) }];
  return [isRemote(source.git) ? source : { ...source, git: localPath(source.git, root) }];
}

/** A config written on Windows must also work on the Linux machine that deploys it. */
function localPath(path: string, root: string): string {
  const literal = resolve(root, path);
  return existsSync(literal) ? literal : resolve(root, path.replaceAll('\\', '/'));
}

/** Windows shells hand `*.md` over as it is. */
function expandWildcards(operand: string): string[] {
  if (!/[*?]/.test(operand) || existsSync(operand) || isRemote(operand)) return [operand];
  const matches = globSync(operand).sort();
  return matches.length > 0 ? matches : [operand];
}

/** A folder keeps its attribution when it is named on the command line. */
function withKnownFacts(source: Source, configured: Source[]): Source {
  if (!('path' in source)) return source;
  const path = realPath(source.path);
  return [...configured, SAMPLE_SOURCE].find((known) => 'path' in known && realPath(known.path) === path) ?? source;
}

function defaultSources({ root }: Pick<Project, 'root'>): Source[] {
  const path = join(root, 'content', 'sources');
  const source = existsSync(path) ? withKnownFacts({ path }, []) : SAMPLE_SOURCE;
  return source === SAMPLE_SOURCE ? PRESETS.sample : [source];
}
