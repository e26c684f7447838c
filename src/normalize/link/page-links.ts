import type { Anchors } from '../article.ts';
import { type Block, findAll, textOf } from '../tree.ts';
import { isCodeWord } from './catalog.ts';
import { canonicalUrl, isCurrentLearnPage } from './documents.ts';
import type { Explanation } from './explanations.ts';

/** What other pages need to know to link to a page, and what its own links tell of where sources are published. */
export interface PageLinks {
  /** As JSON. */
  anchors?: string;
  learnLinks?: string[];
  /** The words in it that may be names of C, joined by spaces. */
  mentions?: string;
  explanations?: Explanation[];
}

/** The generated reference, whose addresses are known. */
const GENERATED = /\/(?:ddi|api)\//;
const LIKELY_NAME = /\b[A-Za-z_][a-z\d]*[A-Z_]\w*/g;

export function pageLinks(blocks: Block[], anchors: Anchors, code = ''): PageLinks {
  const written = findAll(blocks, 'a').map(({ properties }) => String(properties.href));
  const urls = written.flatMap((href) => (GENERATED.test(href) ? [] : (canonicalUrl(href) ?? [])));
  // In code, even `FAILED` or `GUID` is no ordinary word.
  const inCode = new Set(`${textOf(findAll(blocks, 'pre'))} ${code}`.match(LIKELY_NAME));
  const words = new Set(`${textOf(blocks)} ${code}`.match(LIKELY_NAME));
  return {
    anchors: JSON.stringify(anchors),
    learnLinks: [...new Set(urls.filter(isCurrentLearnPage))],
    mentions: [...words].filter((word) => isCodeWord(word) || inCode.has(word)).join(' '),
  };
}
