// Lists as text, so that a long one can be measured and cut into pages.
import { clip } from '../../model/labels.ts';
import type { Link } from '../../model/record.ts';
import type { OutlineEntry } from './anchors.ts';
import { withBase } from './base.ts';
import { escapeHtml } from './html.ts';
import { linkHtml } from './link-html.ts';
import { apiPath } from './paths.ts';

export interface ListedApi {
  id: string;
  name: string;
  summary: string;
  deprecated?: boolean;
  retired?: boolean;
}

const badge = (label: string): string => ` <span class="badge deprecated">${label}</span>`;

/** Names with their summaries. */
export function apiListHtml(apis: ListedApi[]): string {
  const retiredLast = apis.toSorted((a, b) => Number(a.retired ?? false) - Number(b.retired ?? false));
  const rows = retiredLast.map(({ id, name, summary, deprecated, retired }) => {
    const badges = (deprecated ? badge('Deprecated') : '') + (retired ? badge('Retired page') : '');
    return `<li><a href="${withBase(apiPath(id))}">${escapeHtml(name)}</a>${badges} <p>${escapeHtml(clip(summary))}</p></li>`;
  });
  return `<ul class="api-list" data-filtered>${rows.join('')}</ul>`;
}

export function linkListHtml(links: Link[]): string {
  return `<ul class="link-list">${links.map((link) => `<li>${linkHtml(link)}</li>`).join('')}</ul>`;
}

export function sectionHtml({ id, label }: OutlineEntry, body: string, attributes = ''): string {
  const anchor = escapeHtml(id);
  return `<section${attributes}><h2 id="${anchor}"><a href="#${anchor}">${escapeHtml(label)}</a></h2>${body}</section>`;
}
