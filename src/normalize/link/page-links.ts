import type { Anchors } from '../article.ts';
import { type Block, findAll } from '../tree.ts';
import { canonicalUrl, isCurrentLearnPage } from './documents.ts';

/** What other pages need to know to link to a page, and what its own links tell of where sources are published. */
export interface PageLinks {
  /** As JSON. */
  anchors?: string;
  learnLinks?: string[];
}

/** The generated reference, whose addresses are known. */
const GENERATED = /\/(?:ddi|api)\//;

export function pageLinks(blocks: Block[], anchors: Anchors): PageLinks {
  const written = findAll(blocks, 'a').map(({ properties }) => String(properties.href));
  const urls = written.flatMap((href) => (GENERATED.test(href) ? [] : (canonicalUrl(href) ?? [])));
  return { anchors: JSON.stringify(anchors), learnLinks: [...new Set(urls.filter(isCurrentLearnPage))] };
}
