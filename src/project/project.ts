import { existsSync, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import type { Config } from '../model/config.ts';
import type { ChosenSettings } from '../model/site.ts';
import { UsageError, UserError } from '../system/errors.ts';
import { displayPath } from '../system/paths.ts';
import { readJsonFile } from '../system/user-file.ts';
import { accentStyle } from './accent.ts';
import { type Complaint, parseBase, parseSite } from './address.ts';
import type { Choices } from './choices.ts';

export const CONFIG_FILE = 'winref.config.json';

export interface Project {
  /** What the paths in the config are relative to. */
  root: string;
  /** Where the config is, or would be. */
  configFile: string;
  config: Config;
}

export async function loadProject(choices: Choices): Promise<Project> {
  const configFile = resolve(choices.config ?? CONFIG_FILE);
  const root = dirname(configFile);
  if (!choices.config && !existsSync(configFile)) return { root, configFile, config: {} };
  const { validateConfig } = await import('./validate.ts');
  return { root, configFile, config: validateConfig(readJsonFile(configFile), displayPath(configFile)) };
}

export function siteFolder({ root, config }: Project, choices: Choices): string {
  return choices.out ? resolve(choices.out) : resolve(root, config.out ?? 'dist');
}

/** A choice beats the config, and a base beats the path of the site's address. */
export function siteSettings(project: Project, choices: Choices): ChosenSettings {
  const read = <Value>(
    field: 'site' | 'base',
    parse: (value: string, complain: Complaint) => Value,
  ): Value | undefined => {
    const [chosen, configured] = [choices[field], project.config[field]];
    if (chosen !== undefined) return parse(chosen, (cause) => new UsageError(`--${field}: ${cause}`));
    return configured === undefined ? undefined : parse(configured, (cause) => configError(project, field, cause));
  };
  const site = read('site', parseSite);
  const { title, description, logo, accent, links, scenarios, wdf } = project.config;
  return {
    title,
    description,
    site: site?.origin,
    base: read('base', parseBase) ?? site?.path ?? '/',
    // Whoever writes scenarios wants their demos.
    wdf: wdf ?? (scenarios ? true : undefined),
    logo: logo && logoFile(logo),
    accent: accent && accentStyle(accent),
    links,
  };
}

/** The logo's name in the site. */
export const logoFile = (path: string): string => `logo${extname(path).toLowerCase()}`;

const OWN_PATHS = { guides: 'folder', scenarios: 'folder', logo: 'file', introduction: 'file' } as const;

/** The paths of what the config adds to the sources. */
export type OwnContent = Pick<Config, keyof typeof OWN_PATHS>;

export function ownPath(project: Project, field: keyof OwnContent): string | undefined {
  const given = project.config[field];
  if (given === undefined) return undefined;
  const path = resolve(project.root, given.replaceAll('\\', '/'));
  const stats = statSync(path, { throwIfNoEntry: false });
  if (OWN_PATHS[field] === 'file' ? stats?.isFile() : stats?.isDirectory()) return path;
  throw configError(project, field, `there is no ${OWN_PATHS[field]} ${displayPath(path)}.`);
}

export function ownContent(project: Project): OwnContent {
  const fields = Object.keys(OWN_PATHS) as (keyof OwnContent)[];
  return Object.fromEntries(fields.map((field) => [field, ownPath(project, field)]));
}

function configError(project: Project, field: string, cause: string): UserError {
  return new UserError(`${displayPath(project.configFile)}: ${field}: ${cause}`);
}
