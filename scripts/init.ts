import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { log, printText } from '../src/cli/terminal.ts';
import { projectFiles } from '../src/project/init/project-files.ts';
import { displayPath } from '../src/system/paths.ts';

const NEXT_STEPS = `
Next:
  npx winref build      builds the site into dist
  npx winref preview    serves it
List your folders or git sources under "sources" in the config, or { "preset": "wdf" } for Microsoft's WDF
reference. While the list is empty, content/sources is built, or else winref's sample pages.
To deploy, commit package.json and package-lock.json too, and set Settings > Pages > Source to "GitHub Actions".`;

export async function run([dir = '.']: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  const root = resolve(dir);
  for (const [name, text] of projectFiles(root, choices)) {
    const path = join(root, name);
    if (existsSync(path)) {
      printText(`Kept ${displayPath(path)}, which already exists.`);
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
      printText(`Wrote ${displayPath(path)}`);
    }
  }
  log(NEXT_STEPS);
}
