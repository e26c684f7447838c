import { resolve } from 'node:path';
import envPaths from 'env-paths';

/**
 * The user's cache folder for winref. The launcher needs it too, so it is JavaScript.
 * @returns {string}
 */
export function cacheRoot() {
  const { WINREF_CACHE_DIR } = process.env;
  return WINREF_CACHE_DIR ? resolve(WINREF_CACHE_DIR) : envPaths('winref', { suffix: '' }).cache;
}
