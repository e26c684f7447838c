import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listFiles } from './files.ts';
import { packageRoot } from './paths.ts';

export interface Installation {
  /** Holds the code that runs: `src`, or its compiled copy. */
  codeFolder: string;
  /** Holds the `package.json`. */
  packageFolder: string;
  nodeVersion: string;
}

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

let ownVersion: string | undefined;

/** A key for caches. It changes with any of winref's code, any installed dependency's version, and Node's. */
export function codeVersion(): string {
  ownVersion ??= versionOf({
    codeFolder: dirname(dirname(fileURLToPath(import.meta.url))),
    packageFolder: packageRoot,
    nodeVersion: process.version,
  });
  return ownVersion;
}

/** The same wherever the installation lies. */
export function versionOf({ codeFolder, packageFolder, nodeVersion }: Installation): string {
  const parts = [nodeVersion, installedVersions(packageFolder), folderDigest(codeFolder)];
  return createHash('sha1').update(JSON.stringify(parts)).digest('hex');
}

/** Of the names and contents of a folder's files, and the same on every system. */
export function folderDigest(folder: string): string {
  const hash = createHash('sha1');
  for (const file of listFiles(folder).filter((name) => !/(^|\/)\.|\.d\.ts$/.test(name))) {
    const content = readFileSync(join(folder, file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

/** Follows the packages themselves: an installed winref has no lockfile, and a clone's may not be what is installed. */
function installedVersions(packageFolder: string): string[] {
  const versions: string[] = [];
  const findPackage = packageFinder();
  const names = new Map([[realpathSync.native(packageFolder), '']]);
  // A map's iterator also visits what is added on the way.
  for (const [folder, name] of names) {
    const { version, dependencies, optionalDependencies, peerDependencies } = readManifest(folder);
    versions.push(`${name}@${version}`);
    for (const needed of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      const found = findPackage(needed, folder);
      if (found && !names.has(found)) names.set(found, needed);
    }
  }
  return versions;
}

/** A damaged package that winref never loads must not stop it. */
function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) ?? {};
  } catch {
    return {};
  }
}

/** Looks where Node does. Its own resolver will not serve, as most packages do not export their `package.json`. */
function packageFinder(): (name: string, from: string) => string | undefined {
  // Most packages have no node_modules of their own, and many ask for the same ones.
  const realPaths = new Map<string, string | undefined>();
  const locate = (path: string): string | undefined => {
    if (!realPaths.has(path)) realPaths.set(path, existsSync(path) ? realpathSync.native(path) : undefined);
    return realPaths.get(path);
  };
  return function find(name: string, from: string): string | undefined {
    const modules = locate(`${from}/node_modules`);
    const found = modules && locate(`${modules}/${name}`);
    return found ?? (dirname(from) === from ? undefined : find(name, dirname(from)));
  };
}
