import { basename, posix } from 'node:path';
import { articlePath, technologyPath } from '../../model/addresses.ts';
import type { GroupedArticle } from '../group/articles.ts';
import type { Groups } from '../group/index.ts';
import { addTo } from '../lists.ts';
import { isDocument, mountOf } from '../sources/addresses.ts';
import type { Edition, EditionFile } from '../sources/editions.ts';
import { Catalog, type Located, pathKey } from './catalog.ts';
import { addApis } from './catalog-apis.ts';
import { addExplanations } from './catalog-explanations.ts';
import { addParts } from './catalog-parts.ts';
import { canonicalUrl, documentPath } from './documents.ts';
import type { FoundImage } from './images.ts';
import { markCommonNames } from './unique-names.ts';

/** The first claim to a path or a public address stands. */
function addDocument(catalog: Catalog, edition: Edition, file: string, located: Located): void {
  const key = pathKey(edition.source.name, documentPath(file));
  if (!catalog.documentByPath.has(key)) catalog.documentByPath.set(key, located);
  const mount = mountOf(file, edition);
  const url = mount && canonicalUrl(mount.url + file.slice(mount.folder.length));
  if (url && !catalog.documentByUrl.has(url)) catalog.documentByUrl.set(url, located);
}

/** `page` is an API's id or an article's address. */
function addPage(catalog: Catalog, page: string, files: EditionFile[]): void {
  const anchors = files[0]?.result.anchors;
  if (anchors) catalog.anchors.set(page, anchors);
  for (const { source, file, edition } of files.filter((each) => isDocument(each) && !each.result.fragments)) {
    addDocument(catalog, edition, file, { page });
    catalog.isSourceFolder.set(pathKey(source.name, posix.dirname(file).toLowerCase()), true);
  }
}

/** Old links name an article by its asset id, or by a number that only their label explains. */
function addArticle(catalog: Catalog, { path, head, files }: GroupedArticle): void {
  const address = articlePath(path);
  addPage(catalog, address, files);
  addTo(catalog.articlesByTitle, head.title.toLowerCase(), address);
  const formerIds = files.flatMap(({ result }) => (result.type === 'article' ? result.head.formerIds : []));
  for (const id of new Set(formerIds)) addTo(catalog.articlesByFormerId, id, address);
}

/** The names by which a path can come back into the source, and where its missing pages have gone. */
function addEdition(catalog: Catalog, edition: Edition): void {
  const { source, mounts, redirections } = edition;
  const published = mounts.find(({ folder }) => !folder)?.url ?? source.root;
  for (const name of [basename(source.root), basename(published)])
    catalog.isSourceFolder.set(pathKey(source.name, `../${name.toLowerCase()}`), true);
  for (const [from, elsewhere] of redirections) if (elsewhere) addDocument(catalog, edition, from, { elsewhere });
}

export function buildCatalog(
  groups: Groups,
  editions: Edition[],
  images: Map<string, FoundImage>,
  constants: [string, string][],
): Catalog {
  const catalog = new Catalog();
  addApis(catalog, groups);
  for (const { id, files } of groups.apis) addPage(catalog, id, files);
  for (const article of groups.articles) addArticle(catalog, article);
  addParts(catalog, groups);
  for (const edition of editions) addEdition(catalog, edition);
  for (const slug of groups.headers.keys()) catalog.headerAddress.set(slug, `/api/${slug}/`);
  for (const slug of groups.technologies.bySlug.keys()) catalog.technologyAddress.set(slug, technologyPath(slug));
  for (const [key, image] of images) catalog.image.set(key, image);
  for (const [name, address] of constants) catalog.constantAddress.set(name, address);
  addExplanations(catalog, groups);
  markCommonNames(catalog, groups.apis);
  return catalog;
}
