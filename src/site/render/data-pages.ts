// The pages that have a file of their own in the data folder, whatever their kind.
import { existsSync } from 'node:fs';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { dataPath } from '../data.ts';

export type PageRecord = ApiRecord | ArticleRecord;

/** Each collection's folder in the data, with its folder in the site. */
const FOLDERS = Object.entries({ reference: 'api', articles: 'docs' });

/** Where the Markdown copy of a data file goes in the site, if it is a page's. */
export function copyOfPage(file: string): string | undefined {
  const [data, site] = FOLDERS.find(([folder]) => file.startsWith(`${folder}/`)) ?? [];
  return data && `${site}${file.slice(data.length, -'.json'.length)}.md`;
}

/** The data file of the page whose Markdown copy a request asks for. */
export function pageOfCopy(markdownFile: string): string | undefined {
  const [, folder, id] = /^(\w+)((?:\/[^./\\][^/\\]*)+)\.md$/.exec(markdownFile) ?? [];
  const data = FOLDERS.find(([, site]) => site === folder)?.[0];
  const file = `${data}${id}.json`;
  return data && existsSync(dataPath(file)) ? file : undefined;
}
