import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { CONFIG_FORMAT_VERSION, type Config, type ConfigSource } from '../../model/config.ts';
import { count } from '../../model/labels.ts';
import type { Choices } from '../choices.ts';
import { editUrlOf } from '../git/edit-url.ts';
import { PRESET_TITLES } from '../presets.ts';
import { CONFIG_FILE, siteSettings } from '../project.ts';
import { presetName } from '../sources.ts';
import { type Clone, describeClone } from './clone.ts';
import { type Place, type Survey, survey } from './survey.ts';
import { pagesWorkflow } from './workflow.ts';

const SCHEMA_PATH = './node_modules/winref/lib/config.schema.json';

export interface NewProject {
  /** By relative path. */
  files: Map<string, string>;
  /** What was found in the repository, in sentences. */
  findings: string[];
  hasSources: boolean;
}

/** Headers that the docs describe complete those pages. Any others are pages themselves. */
function configOf({ readme, docs, headers, describesHeaders }: Survey, clone: Clone): Config {
  const sourceOf = ({ path, files }: Place): ConfigSource => {
    const folder = files.includes(path) ? posix.dirname(path) : path;
    const editUrl = editUrlOf(clone.origin, clone.branch, posix.join(clone.prefix, folder).replace(/^\.$/, ''));
    return editUrl ? { path, editUrl } : path;
  };
  const sources = [...docs, ...(describesHeaders ? [] : headers)].map(sourceOf);
  return {
    introduction: sources.length > 0 ? readme : undefined,
    sources,
    include: describesHeaders ? headers.map(({ path }) => path) : undefined,
  };
}

function findingsOf({ readme, docs, headers, describesHeaders }: Survey): string[] {
  const list = (places: Place[], noun: string): string =>
    places
      .map(({ path, files }) => (files.includes(path) ? path : `${path} (${count(files.length, noun)})`))
      .join(', ');
  if (docs.length + headers.length === 0) return ['Found no docs and no public headers.'];
  const use = describesHeaders ? 'They complete the pages.' : 'No page describes them, so each declaration gets one.';
  return [
    docs.length > 0 ? `Found docs: ${list(docs, 'page')}.` : 'Found no docs.',
    headers.length > 0
      ? `Found public headers: ${list(headers, 'header')}. ${use}`
      : 'Found no public headers. If there are some, list them under "include".',
    ...(readme ? [`Found ${readme}, for the home page.`] : []),
  ];
}

/** What a new project in `root` starts with: a preset, else what its repository holds. */
export function newProject(root: string, choices: Choices): NewProject {
  const { site, base } = siteSettings({ root, configFile: join(root, CONFIG_FILE), config: {} }, choices);
  const clone = describeClone(root);
  const preset = choices.preset ? presetName(choices.preset) : undefined;
  const found = preset ? undefined : survey(root, /([^/:\\]+?)(?:\.git)?\/*$/.exec(clone.origin)?.[1]);
  const config: Config = {
    $schema: existsSync(join(root, SCHEMA_PATH)) ? SCHEMA_PATH : undefined,
    formatVersion: CONFIG_FORMAT_VERSION,
    title: preset && PRESET_TITLES[preset],
    site,
    base: base === '/' ? undefined : base,
    ...(preset && { sources: [{ preset, headers: choices.headers }] }),
    ...(found && configOf(found, clone)),
  };
  const files = new Map([
    [CONFIG_FILE, `${JSON.stringify(config, null, 2)}\n`],
    // --no: never fetch some other package that happens to be called winref.
    [join('.github', 'workflows', 'pages.yml'), pagesWorkflow('npx --no -- winref', clone.branch)],
    ['.gitignore', 'node_modules/\n/dist/\n/docset/\n/normalized/\n'],
  ]);
  return { files, findings: found ? findingsOf(found) : [], hasSources: Boolean(config.sources?.length) };
}
