import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const compiled = import.meta.url.endsWith('.js');

/** The compiled copy of this file lies one folder deeper, in lib/. */
export const packageRoot = resolve(fileURLToPath(new URL(compiled ? '../../..' : '../..', import.meta.url)));

export function packageManifest(): { version: string; dependencies: Record<string, string> } {
  return JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
}

export function cacheRoot(): string {
  return createRequire(import.meta.url)(join(packageRoot, 'bin', 'cache-root.js')).cacheRoot();
}

/** The file of one of our modules, such as `./records-job`, whether it runs from source or compiled. */
export function moduleFile(specifier: string, parentUrl: string): string {
  return fileURLToPath(new URL(`${specifier}${compiled ? '.js' : '.ts'}`, parentUrl));
}

/** True also for the folder itself. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** With links resolved, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(realPath(parent), basename(absolute));
  }
}

/** Relative inside the current folder, else absolute. */
export function displayPath(path: string): string {
  return isWithin(path, process.cwd()) ? relative(process.cwd(), path) || '.' : path;
}
