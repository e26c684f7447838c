// Where winref's dependencies are, and a stand-in for an install that Astro cannot use where it is.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packageManifest, packageRoot, realPath } from '../../system/paths.ts';
import { copyTree } from '../../system/tree.ts';

const PACKAGE_FOLDERS = ['bin', 'lib', 'public', 'src'];
/** Large, and never imported. */
const UNUSED_MODULES = /^(\.(?!pnpm$)|node$|winref$|@biomejs$)/;

/** The folders that Node searches for winref's dependencies, nearest first. */
function moduleFolders(): string[] {
  const folders: string[] = [];
  for (let folder = packageRoot, last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    if (basename(folder) !== 'node_modules') folders.push(join(folder, 'node_modules'));
  }
  return folders.filter((folder) => existsSync(folder));
}

/** The real folder of each direct dependency. */
export function dependencyFolders(): [name: string, folder: string][] {
  const searched = moduleFolders();
  return Object.keys(packageManifest().dependencies).flatMap((name): [string, string][] => {
    const found = searched.map((modules) => join(modules, name)).find((folder) => existsSync(folder));
    return found ? [[name, realPath(found)]] : [];
  });
}

/** Rebuilds the package and its chain of node_modules under `top`, and gives the package's new root. */
export function mirrorInstall(top: string): string {
  let root = top;
  for (const modules of moduleFolders().reverse()) {
    for (const name of readdirSync(modules).filter((each) => !UNUSED_MODULES.test(each))) {
      copyTree(join(modules, name), join(root, 'node_modules', name), { share: true });
    }
    root = join(root, 'winref');
  }
  // Vite and Astro keep their caches here.
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  for (const name of PACKAGE_FOLDERS.filter((each) => existsSync(join(packageRoot, each)))) {
    copyTree(join(packageRoot, name), join(root, name), { share: true });
  }
  return root;
}
