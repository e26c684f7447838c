// No page states its own public address. Links to it do: where their ends match a source's files, their start is its address.
import { posix } from 'node:path';
import { LEARN } from '../link/address.ts';

/** A folder of a source, and the address that it is published at. Both end in a slash, or the folder is empty. */
export interface Mount {
  folder: string;
  url: string;
}

interface Candidate extends Mount {
  /** The files that links lead to, if this is right. */
  hits: string[];
}

/** Two repositories can share a name or two, and mean different things by them. */
const MIN_HITS = 3;
/** A name that more files share, such as `overview`, tells nothing. */
const MAX_NAMESAKES = 10;

function candidatesFor(paths: string[], links: string[]): Candidate[] {
  const byName = Map.groupBy(paths, (path) => posix.basename(path));
  const candidates = new Map<string, Candidate>();
  for (const link of links) {
    const namesakes = byName.get(posix.basename(link)) ?? [];
    for (const path of namesakes.length <= MAX_NAMESAKES ? namesakes : []) {
      const [folders, above] = [path.split('/'), link.slice(LEARN.length).split('/')];
      while (folders.length > 0 && folders.at(-1) === above.at(-1)) [folders, above].map((parts) => parts.pop());
      const [folder, url] = [folders.map((name) => `${name}/`).join(''), `${LEARN}${above.join('/')}/`];
      const candidate = candidates.get(`${folder} ${url}`) ?? { folder, url, hits: [] };
      candidates.set(`${folder} ${url}`, candidate);
      candidate.hits.push(path);
    }
  }
  return [...candidates.values()].sort((first, second) => second.hits.length - first.hits.length);
}

/** `paths` are a source's pages and `links` the Learn addresses that the build links to, each in its one spelling. */
export function findMounts(paths: string[], links: string[]): Mount[] {
  const linksByFolder = Map.groupBy(links, (link) => link.slice(0, link.lastIndexOf('/') + 1));
  const accepted: Candidate[] = [];
  for (const candidate of candidatesFor(paths, links)) {
    const { folder, url, hits } = candidate;
    if (accepted.some((other) => other.hits.some((path) => path.startsWith(folder)))) continue;
    const inside = hits.map((path) => path.slice(folder.length));
    const folders = new Set(inside.map((path) => url + path.slice(0, path.lastIndexOf('/') + 1)));
    const aimedHere = [...folders].reduce((sum, each) => sum + (linksByFolder.get(each)?.length ?? 0), 0);
    // A name of several words, in a folder that matches too.
    const isTelling = inside.some((path) => /\/.*[-_]/.test(path));
    if (isTelling || (hits.length >= MIN_HITS && hits.length * 2 >= aimedHere)) accepted.push(candidate);
  }
  return accepted
    .map(({ folder, url }) => ({ folder, url }))
    .sort((first, second) => second.folder.length - first.folder.length);
}
