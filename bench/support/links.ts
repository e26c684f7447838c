import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unescapeHtml } from '../../src/site/views/html.ts';
import { listFiles } from '../../src/system/files.ts';

/** A query, or the scenario that a link hands to the playground. */
const STATE = /\?[^#]*|#v=\d.*/g;

/** The values of the attributes that `names` matches, in HTML that winref wrote. */
export function addressesIn(html: string, names: string): string[] {
  const attribute = new RegExp(`<[a-z][^<>]*? (?:${names})="([^"]*)"`, 'g');
  return Array.from(html.matchAll(attribute), ([, value = '']) => unescapeHtml(value));
}

/** The links and images of a site at the root that lead to no file, or to no element of their page. */
export function deadLinks(site: string): { checked: number; dead: string[] } {
  const files = new Set(listFiles(site));
  const read = (file: string): string => readFileSync(join(site, file), 'utf8');
  const idsOf = (html: string): Set<string> => new Set(addressesIn(html, 'id'));
  const idsByFile = new Map<string, Set<string>>();
  const idsIn = (file: string): Set<string> =>
    idsByFile.get(file) ?? idsByFile.set(file, idsOf(read(file))).get(file) ?? new Set();
  const dead: string[] = [];
  let checked = 0;
  for (const page of [...files].filter((file) => file.endsWith('.html'))) {
    const html = read(page);
    const ownIds = idsOf(html);
    for (const address of addressesIn(html, 'href|src').filter((each) => !/^[a-z]+:/i.test(each))) {
      const [path = '', fragment] = address.replace(STATE, '').split('#');
      const file = decodeURIComponent(path).slice(1) + (path.endsWith('/') ? 'index.html' : '');
      const exists = !path || (path.startsWith('/') && files.has(file));
      checked++;
      if (!exists || (fragment && !(path ? idsIn(file) : ownIds).has(fragment))) dead.push(`${page}: ${address}`);
    }
  }
  return { checked, dead };
}
