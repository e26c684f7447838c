import type { Block } from './tree.ts';

/** What grouping and the catalog need of an article. */
export interface ArticleHead {
  title: string;
  date?: string;
  hasHeader: boolean;
  technology?: string;
  /** Asset id and UID, by which other pages link to this one. */
  formerIds: string[];
}

/** One copy of a page that describes no single API. */
export interface Article extends ArticleHead {
  summary: string;
  metadata: Record<string, string>;
  blocks: Block[];
  /** The ids of its headings, and other names that lead to them. */
  anchors: Anchors;
}

/** From a fragment, as `anchorKey` spells it, to the id that it has on the site; empty for the page's top. */
export type Anchors = Record<string, string>;
