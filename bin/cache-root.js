import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/**
 * The user's cache folder for winref. The launcher needs it too, so it is JavaScript.
 * @returns {string}
 */
export function cacheRoot() {
  const { WINREF_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (WINREF_CACHE_DIR) return resolve(WINREF_CACHE_DIR);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'winref', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'winref');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'winref');
}
