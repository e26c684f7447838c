import { hash } from 'node:crypto';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { contentOf, nextTag, type Tag, textOf } from '../html.ts';
import { proseOf } from '../record-text.ts';

export interface CodeBlock {
  code: string;
  language: string;
}

/** Where the worker leaves highlighted code for the pages, in the data folder. */
export const HIGHLIGHTS_FILE = 'highlights.json';

export function blockKey({ code, language }: CodeBlock): string {
  return hash('sha1', `${language}\n${code}`, 'base64url');
}

/** Reads the content of a `<pre>`. */
export function parseBlock(inner: string): CodeBlock {
  const language = /^<code class="language-([^" ]+)/.exec(inner)?.[1] ?? '';
  return { code: textOf(inner, '\n'), language };
}

export function blocksIn(html: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  if (!html.includes('<pre')) return blocks;
  for (let tag: Tag | undefined = nextTag(html, 0); tag; tag = nextTag(html, tag.end)) {
    if (tag.name === 'pre' && !tag.closing) blocks.push(parseBlock(contentOf(html, tag).inner));
  }
  return blocks;
}

export function blocksOf(record: ApiRecord | ArticleRecord): CodeBlock[] {
  if (record.kind === 'article') return blocksIn(record.html);
  return [...(record.syntax ? [{ code: record.syntax, language: 'c' }] : []), ...proseOf(record).flatMap(blocksIn)];
}
