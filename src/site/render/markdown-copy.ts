import { recordToMarkdown } from '../../export/markdown/index.ts';
import type { SourceCredit } from '../../model/report.ts';
import type { SiteSettings } from '../../model/site.ts';
import { joinBase } from '../paths.ts';
import type { PageRecord } from './data-pages.ts';

/** A page as Markdown. Its links are whole addresses when the origin is known, so they work wherever it is pasted. */
export function markdownCopy(page: PageRecord, { site, base }: SiteSettings, sources: SourceCredit[]): string {
  const origin = site ? new URL(site).origin : '';
  return recordToMarkdown(page, { sources, resolveHref: (path) => origin + joinBase(base, path) });
}
