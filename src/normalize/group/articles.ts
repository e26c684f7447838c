import { fitPath, withoutDeviceName } from '../../system/file-names.ts';
import type { ArticleHead } from '../article.ts';
import { claimName, compareText } from '../lists.ts';
import { type EditionFile, newestFirst } from '../sources/editions.ts';

export interface GroupedArticle {
  type: 'article';
  path: string;
  head: ArticleHead;
  /** Best first. */
  files: [EditionFile, ...EditionFile[]];
  /** The path that another article has taken. */
  displacedFrom?: string;
}

const UNSAFE_IN_PATH = /[\p{Cc}\p{Cs}#?%*:<>"|\\[\]]|^\.|[. ]$|\.(?=(?:md|html|json)$)/gu;

/** One part of a path that is safe as a folder and in an address, on Windows too. */
function safePart(part: string): string {
  return withoutDeviceName(part.replace(UNSAFE_IN_PATH, '-')) || '-';
}

export function safePath(path: string): string {
  return path.toLowerCase().normalize().split('/').map(safePart).join('/');
}

/** Files at one path are copies of one article when they share a title, an asset id or a public address. */
export function groupArticles(files: EditionFile[]): GroupedArticle[] {
  const copies = files
    .flatMap((file) => (file.result.type === 'article' ? [{ file, head: file.result.head }] : []))
    .sort((first, second) => newestFirst(first.file, second.file));
  const byPath = Map.groupBy(copies, ({ file }) => safePath(file.file.replace(/(?<=[^/])\.\w+$/, '')));
  const taken = new Set(byPath.keys());
  const articles = [...byPath].flatMap(([path, namesakes]) => {
    const distinct: GroupedArticle[] = [];
    for (const { file, head } of namesakes) {
      const same = distinct.find(
        (other) =>
          other.head.title.toLowerCase() === head.title.toLowerCase() ||
          other.head.formerIds.some((id) => head.formerIds.includes(id)) ||
          (file.publicUrl !== undefined && file.publicUrl === other.files[0].publicUrl),
      );
      if (same) same.files.push(file);
      else if (distinct.length === 0) distinct.push({ type: 'article', path, head, files: [file] });
      else distinct.push({ type: 'article', path: claimName(path, taken), head, files: [file], displacedFrom: path });
    }
    return distinct;
  });
  for (const article of articles) article.path = fitPath(article.path);
  return articles.sort((first, second) => compareText(first.path, second.path));
}
