import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { log, printText } from '../src/cli/terminal.ts';
import { newProject } from '../src/project/init/project-files.ts';
import { CONFIG_FILE } from '../src/project/project.ts';
import { UsageError } from '../src/system/errors.ts';
import { displayPath } from '../src/system/paths.ts';

const NEXT_STEPS = `
Next:
  npx winref build      builds the site into dist
  npx winref preview    serves it
  npx winref check      lists the flaws in the sources`;
const WITHOUT_SOURCES = `List your folders or git sources under "sources" in the config, or { "preset": "wdf" } for Microsoft's WDF
reference. While the list is empty, content/sources is built, or else winref's sample pages.`;
const DEPLOYING =
  'To deploy, commit package.json and package-lock.json too, and set Settings > Pages > Source to "GitHub Actions".';

export async function run([dir = '.']: string[], flags: Flags): Promise<void> {
  if (flags.headers && !flags.preset)
    throw new UsageError('--headers is not an option of init, unless --preset is given.');
  const root = resolve(dir);
  const { files, findings, hasSources } = newProject(root, choicesOf(flags));
  const isNew = !existsSync(join(root, CONFIG_FILE));
  if (isNew) for (const finding of findings) printText(finding);
  for (const [name, text] of files) {
    const path = join(root, name);
    if (existsSync(path)) {
      printText(`Kept ${displayPath(path)}, which already exists.`);
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
      printText(`Wrote ${displayPath(path)}`);
    }
  }
  log([NEXT_STEPS, ...(isNew && !hasSources ? [WITHOUT_SOURCES] : []), DEPLOYING].join('\n'));
}
