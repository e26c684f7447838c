import { articlePath } from '../../model/addresses.ts';
import type { ArticleHead } from '../article.ts';
import type { Catalog } from '../link/catalog.ts';
import { titleKey } from '../link/documents.ts';
import type { SourceFile } from '../run/read-files.ts';
import type { Edition } from '../sources/editions.ts';
import type { Source } from '../sources/open.ts';
import { compareText } from './apis.ts';

export interface GroupedArticle {
  path: string;
  head: ArticleHead;
  /** Best first. */
  files: [SourceFile, ...SourceFile[]];
  /** The path that another article has taken. */
  displacedFrom?: string;
}

/** One part of a path that is safe as a folder and in an address, on Windows too. */
function safePart(part: string): string {
  const safe = part.replace(/[\p{Cc}#?%*:<>"|\\[\]]|^\.|[. ]$|\.(?=(?:md|html|json)$)/gu, '-');
  return safe.replace(/^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/, '$&_') || '-';
}

export function safePath(path: string): string {
  return path.toLowerCase().normalize().split('/').map(safePart).join('/');
}

/** Files at one path are copies of one article when they share a title, an asset id or a public address. */
export function groupArticles(
  files: SourceFile[],
  editions: Map<Source, Edition>,
  publicUrl: (file: SourceFile) => string | undefined,
): GroupedArticle[] {
  const rank = (file: SourceFile): number => editions.get(file.source)?.rank ?? 0;
  const copies = files
    .flatMap((file) => (file.result.type === 'article' ? [{ file, head: file.result.head }] : []))
    .sort((first, second) => rank(first.file) - rank(second.file));
  const byPath = Map.groupBy(copies, ({ file }) => safePath(file.file.replace(/(?<=[^/])\.\w+$/, '')));
  const taken = new Set(byPath.keys());
  const freePath = (wanted: string): string => {
    let count = 2;
    while (taken.has(`${wanted}-${count}`)) count++;
    taken.add(`${wanted}-${count}`);
    return `${wanted}-${count}`;
  };
  const articles = [...byPath].flatMap(([path, namesakes]) => {
    const distinct: GroupedArticle[] = [];
    for (const { file, head } of namesakes) {
      const same = distinct.find(
        (other) =>
          other.head.title.toLowerCase() === head.title.toLowerCase() ||
          other.head.formerIds.some((id) => head.formerIds.includes(id)) ||
          (publicUrl(file) !== undefined && publicUrl(file) === publicUrl(other.files[0])),
      );
      if (same) same.files.push(file);
      else if (distinct.length === 0) distinct.push({ path, head, files: [file] });
      else distinct.push({ path: freePath(path), head, files: [file], displacedFrom: path });
    }
    return distinct;
  });
  return articles.sort((first, second) => compareText(first.path, second.path));
}

/** Old links name an article by its asset id, or by a number that only their label explains. */
export function addArticleNames(catalog: Catalog, articles: GroupedArticle[]): void {
  for (const { path, head, files } of articles) {
    const ids = files.flatMap(({ result }) => (result.type === 'article' ? result.head.formerIds : []));
    for (const key of new Set([titleKey(head.title), ...ids.map((id) => `article:${id}`)])) {
      // A name that two articles share leads to neither.
      catalog.set(key, catalog.has(key) ? '' : articlePath(path));
    }
  }
}
