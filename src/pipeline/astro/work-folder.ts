import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { namingFullDisk, UserError } from '../../system/errors.ts';
import { cacheRoot, packageManifest, packageRoot, realPath } from '../../system/paths.ts';
import { createScratch, type Scratch } from '../../system/scratch.ts';
import { copyTree, removeTree } from '../../system/tree.ts';
import { dependencyFolders, mirrorInstall } from './install.ts';

/** Astro writes into its root, so each run gets its own, outside the install. */
export interface WorkFolder extends Scratch {
  /** Astro's root, with a copy of the site's code. */
  root: string;
  /** The winref that Astro runs: the install itself, or a mirror of it. */
  install: string;
}

const COMPILER_OPTIONS = { target: 'ESNext', verbatimModuleSyntax: true };

/** Vite takes a module's path for a URL, in which these characters mean something else. */
export function viteCanRead(path: string): boolean {
  return !/[#?%]/.test(path);
}

export function createWorkFolder(): WorkFolder {
  const scratch = createReadableScratch();
  try {
    return furnish(scratch);
  } catch (error) {
    throw namingFullDisk(error, dirname(scratch.path));
  }
}

function furnish(scratch: Scratch): WorkFolder {
  const isLinked = viteCanRead(packageRoot) && tryLinkDependencies(scratch.path);
  const root = isLinked ? scratch.path : mirrorInstall(scratch.path);
  // Astro loses the styles and scripts of a component that shares no folder with its root.
  if (isLinked) copyTree(join(packageRoot, 'src'), join(root, 'src'));
  // Each of these stops a tool from looking for its settings in the folders above.
  writeFileSync(join(root, 'package.json'), JSON.stringify({ ...packageManifest(), postcss: {} }));
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const install = isLinked ? packageRoot : root;
  return { ...scratch, root, install };
}

/** In the temporary folder, or where Vite cannot work there, in the next place that is meant for such files. */
function createReadableScratch(): Scratch {
  const { SystemRoot, PUBLIC } = process.env;
  const shared = process.platform === 'win32' ? [SystemRoot && join(SystemRoot, 'Temp'), PUBLIC] : ['/tmp', '/var/tmp'];
  const places = [tmpdir(), cacheRoot(), ...shared].flatMap((place) => (place ? [realPath(place)] : []));
  const causes = places.map((place) => `  ${place}: its path holds #, ?, % or node_modules`);
  for (const [index, place] of places.entries()) {
    if (!viteCanRead(place) || place.split(sep).includes('node_modules')) continue;
    try {
      return createScratch(place);
    } catch (error) {
      causes[index] = `  ${place}: ${(error as Error).message}`;
    }
  }
  throw new UserError(`Astro has no folder to work in. Set TMPDIR (TEMP on Windows) to another.\n${causes.join('\n')}`);
}

/** What Astro generates imports packages by name, from its root. False where the drive has no links. */
function tryLinkDependencies(root: string): boolean {
  const modules = join(root, 'node_modules');
  try {
    for (const [name, folder] of dependencyFolders()) {
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      // A junction needs no privilege on Windows, and is an ordinary link elsewhere.
      symlinkSync(folder, join(modules, name), 'junction');
      // Some file systems accept a junction that then leads nowhere.
      if (!viteCanRead(folder) || realPath(join(modules, name)) !== folder) throw new Error('The link does not work.');
    }
    return true;
  } catch {
    removeTree(modules);
    return false;
  }
}
