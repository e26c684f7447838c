// The site's own index, in the browser.
import { searchIndexPath } from '../views/paths.ts';
import { fetchJson } from './fetch-json.ts';
import { Reader } from './index/reader.ts';

let opened: Promise<Reader> | undefined;

async function load(name: string, stamp?: string): Promise<unknown> {
  const path = searchIndexPath(name);
  return stamp ? fetchJson(`${path}?${stamp}`) : fetchJson(path, { cache: 'no-cache' });
}

/** After a failure, the next use starts afresh: the connection may be back, or the site published anew. */
export async function withIndex<Value>(use: (reader: Reader) => Promise<Value>): Promise<Value> {
  opened ??= Reader.open(load);
  try {
    return await use(await opened);
  } catch (error) {
    opened = undefined;
    throw error;
  }
}
