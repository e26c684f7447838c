// Where an API's page would be without the names that headers declare. Links from elsewhere may still lead there.
import { fitPath } from '../../system/file-names.ts';
import type { Api } from '../group/api.ts';
import { safePath } from '../group/articles.ts';
import type { Groups } from '../group/index.ts';
import { slugify } from '../read/identity.ts';
import type { EditionFile } from '../sources/editions.ts';

function addressesOfFile({ file, first }: EditionFile): string[] {
  const asApi = first?.type === 'page' ? [`/api/${first.head.header || 'unknown'}/${slugify(first.head.name)}/`] : [];
  // A page that was written by hand may once have been taken for an article, too.
  const mayBeArticle = first?.type === 'article' || (first?.type === 'page' && first.head.titled === 'saved');
  return mayBeArticle ? [...asApi, `/docs/${fitPath(safePath(file.replace(/(?<=[^/])\.\w+$/, '')))}/`] : asApi;
}

function candidatesOf({ id, files, copies }: Api): string[] {
  const namesNoHeader = copies.length > 0 && copies.every(({ head }) => !head.header);
  const withoutHeader = namesNoHeader ? [`/api/unknown${id.slice(id.indexOf('/'))}/`] : [];
  // No reading without the headers gave a record to a file that only they identify.
  const wasRecord = files.some(({ first, result }) => (first ? first.type === 'page' : !result.fragments));
  return [...(wasRecord ? withoutHeader : []), ...files.flatMap(addressesOfFile)];
}

/** By id. An address that a page has, or that leads to another API, is left out. */
export function formerAddresses({ apis, articles }: Groups): Map<string, string[]> {
  const taken = new Set([...apis.map(({ id }) => `/api/${id}/`), ...articles.map(({ path }) => `/docs/${path}/`)]);
  const addresses = new Map<string, string[]>();
  for (const api of apis) {
    const free = [...new Set(candidatesOf(api))].filter((address) => !taken.has(address) && !address.endsWith('//'));
    for (const address of free) taken.add(address);
    if (free.length > 0) addresses.set(api.id, free);
  }
  return addresses;
}
