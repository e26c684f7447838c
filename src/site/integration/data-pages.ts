// The pages that have a file of their own in the data folder, whatever their kind, as the worker sees them.
import { existsSync } from 'node:fs';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { dataPath, listData, readData } from '../data.ts';

export type PageRecord = ApiRecord | ArticleRecord;

export interface DataPage {
  /** In the data folder. */
  file: string;
  /** Its Markdown copy, in the built site. */
  markdownFile: string;
}

/** Each collection's folder in the data, with its folder in the site. */
const FOLDERS = Object.entries({ reference: 'api', articles: 'docs' });

export function listPages(): DataPage[] {
  return FOLDERS.flatMap(([data, site]) =>
    listData(data).map((id) => ({ file: `${data}/${id}.json`, markdownFile: `${site}/${id}.md` })),
  );
}

export const readPage = ({ file }: DataPage): PageRecord => readData(file);

/** The page whose Markdown copy a request asks for. */
export function pageOfCopy(markdownFile: string): DataPage | undefined {
  const [, folder, id] = /^(\w+)((?:\/[^./\\][^/\\]*)+)\.md$/.exec(markdownFile) ?? [];
  const data = FOLDERS.find(([, site]) => site === folder)?.[0];
  const file = `${data}${id}.json`;
  return data && existsSync(dataPath(file)) ? { file, markdownFile } : undefined;
}
