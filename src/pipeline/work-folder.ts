import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { UserError } from '../system/errors.ts';
import { packageRoot, realPath } from '../system/paths.ts';
import { createScratch, type Scratch } from '../system/scratch.ts';
import { copyTree } from '../system/tree.ts';

/** Astro writes into its root, so each build gets a copy of the site, outside the package. */
export interface WorkFolder extends Scratch {
  /** Astro's root. */
  root: string;
  /** Where `content` is in a checkout, so that a guide's imports resolve alike. */
  dataDir: string;
  outDir: string;
}

const SITE_FILES = ['astro.config.mjs', 'src', 'public'];

export function createWorkFolder(): WorkFolder {
  const parent = realPath(tmpdir());
  if (parent.split(sep).includes('node_modules')) {
    throw new UserError(
      `Astro cannot work inside node_modules. Set TMPDIR (TEMP on Windows) to another folder than ${parent}.`,
    );
  }
  const scratch = createScratch(parent);
  const root = linkModules(scratch.path);
  return { ...scratch, root, dataDir: join(root, 'content'), outDir: join(root, 'dist') };
}

export function copySite({ root }: WorkFolder): void {
  for (const name of SITE_FILES) {
    if (existsSync(join(packageRoot, name))) copyTree(join(packageRoot, name), join(root, name));
  }
  // Each of these stops a tool from looking for its settings in the folders above.
  writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, type: 'module', postcss: {} }));
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: { verbatimModuleSyntax: true } }));
}

/**
 * Gives the site the package's own chain of node_modules folders, one level each, since npm may have put a
 * dependency in any of them. The innermost is real and empty: that is where Vite and Astro keep their caches.
 */
function linkModules(top: string): string {
  let folder = top;
  for (const modules of moduleFolders().reverse()) {
    // A junction needs no privilege on Windows, and is an ordinary link elsewhere.
    symlinkSync(modules, join(folder, 'node_modules'), 'junction');
    folder = join(folder, 'site');
    mkdirSync(folder);
  }
  mkdirSync(join(folder, 'node_modules'));
  return folder;
}

/** Nearest first. */
function moduleFolders(): string[] {
  const folders: string[] = [];
  for (let folder = packageRoot, last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    if (basename(folder) !== 'node_modules') folders.push(join(folder, 'node_modules'));
  }
  return folders.filter((folder) => existsSync(folder));
}
