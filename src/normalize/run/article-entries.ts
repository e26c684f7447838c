import type { ArticleRecord } from '../../model/article.ts';
import { digest } from '../../system/store.ts';
import type { RecordEntry } from '../api.ts';
import type { Table } from '../collect/contents.ts';
import { navigationByPath } from '../collect/navigation.ts';
import type { GroupedArticle } from '../group/articles.ts';
import type { MergeResult } from './job-types.ts';

/** Gives each article its `navigation`, which depends on other pages. `results` are in the order of `articles`. */
export function withNavigation(
  articles: GroupedArticle[],
  results: MergeResult[],
  tables: Table[],
): RecordEntry<ArticleRecord>[] {
  const places = navigationByPath(tables);
  const decoder = new TextDecoder();
  return articles.map(({ path }, index) => {
    const { json, hash } = results[index] as MergeResult;
    const navigation = places.get(path);
    return {
      id: path,
      hash: digest(JSON.stringify([hash, navigation])),
      load: (): ArticleRecord => ({ ...JSON.parse(decoder.decode(json)), navigation }),
    };
  });
}
