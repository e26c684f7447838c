// The site's own index, in the browser.
import { searchIndexPath } from '../views/paths.ts';
import { Reader } from './index/reader.ts';
import { fetchJson, openedOnUse } from './loading.ts';

async function load(name: string, stamp?: string): Promise<unknown> {
  const path = searchIndexPath(name);
  return stamp ? fetchJson(`${path}?${stamp}`) : fetchJson(path, { cache: 'no-cache' });
}

export const withIndex = openedOnUse(() => Reader.open(load));
