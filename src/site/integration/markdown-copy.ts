import { recordToMarkdown } from '../../export/markdown/index.ts';
import type { SourceInfo } from '../../model/report.ts';
import type { SiteSettings } from '../../model/site.ts';
import { joinBase } from '../paths.ts';
import { type DataPage, readPage } from './data-pages.ts';

/** A page as Markdown. Its links are whole addresses when the origin is known, so they work wherever it is pasted. */
export function markdownCopy(page: DataPage, { site, base }: SiteSettings, sources: SourceInfo[]): string {
  const origin = site ? new URL(site).origin : '';
  return recordToMarkdown(readPage(page), { sources, resolveHref: (path) => origin + joinBase(base, path) });
}
