import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FORMAT_VERSION, type Config } from '../../model/config.ts';
import type { Choices } from '../choices.ts';
import { CONFIG_FILE, siteSettings } from '../project.ts';
import { presetName } from '../sources.ts';
import { pagesWorkflow } from './workflow.ts';

const SCHEMA_PATH = './node_modules/winref/lib/config.schema.json';

/** What a new project in `root` starts with, by relative path. */
export function projectFiles(root: string, choices: Choices): Map<string, string> {
  const { title, site, base } = siteSettings({ root, configFile: join(root, CONFIG_FILE), config: {} }, choices);
  const config: Config = {
    $schema: existsSync(join(root, SCHEMA_PATH)) ? SCHEMA_PATH : undefined,
    formatVersion: CONFIG_FORMAT_VERSION,
    title,
    site,
    base: base === '/' ? undefined : base,
    sources: choices.preset ? [{ preset: presetName(choices.preset), headers: choices.headers }] : [],
  };
  return new Map([
    [CONFIG_FILE, `${JSON.stringify(config, null, 2)}\n`],
    // --no: never fetch some other package that happens to be called winref.
    [join('.github', 'workflows', 'pages.yml'), pagesWorkflow('npx --no -- winref', defaultBranch(root))],
    ['.gitignore', 'node_modules/\n/dist/\n/docset/\n/normalized/\n'],
  ]);
}

/** The remote's default branch, else the current one, else the one that GitHub starts with. */
function defaultBranch(root: string): string {
  const branchOf = (ref: string): string | undefined =>
    spawnSync('git', ['symbolic-ref', '--short', ref], { cwd: root, encoding: 'utf8' }).stdout?.trim();
  return branchOf('refs/remotes/origin/HEAD')?.replace(/^origin\//, '') || branchOf('HEAD') || 'main';
}
