import { articlePath } from '../../model/addresses.ts';
import type { ArticleRecord, ContentsEntry, Navigation } from '../../model/article.ts';
import type { Link } from '../../model/record.ts';
import type { RecordEntry } from '../api.ts';
import type { GroupedArticle } from '../group/articles.ts';
import type { Table } from './contents.ts';
import { entryOf, type LinkedOf } from './linked.ts';

/** Fixed numbers, so that a large table does not make each of its pages larger. */
const NEARBY = 13;
const CHILDREN = 20;

/** A group with no page of its own leads to its first one. */
function toLink({ label, href, entries }: ContentsEntry): Link {
  return { label, href: href ?? (entries?.[0] && toLink(entries[0]).href) };
}

/** Each article's first place in its table, by its path. */
function navigationByPath(tables: Table[]): Map<string, Navigation> {
  const places = new Map<string, Navigation>();
  for (const { contents, articles } of tables) {
    const paths = new Map(articles.map(({ path }) => [articlePath(path), path]));
    const inOrder: { link: Link; place: Navigation }[] = [];
    const visit = (siblings: ContentsEntry[], trail: Link[]): void => {
      for (const [position, entry] of siblings.entries()) {
        const path = paths.get(entry.href ?? '');
        if (path && !places.has(path)) {
          const start = Math.max(0, Math.min(position - Math.floor(NEARBY / 2), siblings.length - NEARBY));
          const place = {
            contents: { path: contents.path, title: contents.title },
            trail,
            nearby: siblings.slice(start, start + NEARBY).map(toLink),
            children: entry.entries?.slice(0, CHILDREN).map(toLink) ?? [],
          };
          places.set(path, place);
          inOrder.push({ link: toLink(entry), place });
        }
        if (entry.entries) visit(entry.entries, [...trail, toLink(entry)]);
      }
    };
    visit(contents.entries, []);
    for (const [index, { place }] of inOrder.entries()) {
      place.previous = inOrder[index - 1]?.link;
      place.next = inOrder[index + 1]?.link;
    }
  }
  return places;
}

export function withNavigation(
  articles: GroupedArticle[],
  tables: Table[],
  linkedOf: LinkedOf,
): RecordEntry<ArticleRecord>[] {
  const places = navigationByPath(tables);
  return articles.map((article) => {
    const navigation = places.get(article.path);
    return entryOf<ArticleRecord>(article.path, linkedOf(article), { navigation }, navigation);
  });
}
