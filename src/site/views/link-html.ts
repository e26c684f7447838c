import type { Link } from '../../model/record.ts';
import { withBase } from './base.ts';
import { escapeHtml } from './html.ts';
import { apiPath, isRootRelative } from './paths.ts';

/** A link, or its label alone when its target is unknown. */
export function linkHtml({ label, id, href = id && apiPath(id) }: Link, attributes = ''): string {
  if (!href) return escapeHtml(label);
  return `<a href="${escapeHtml(isRootRelative(href) ? withBase(href) : href)}"${attributes}>${escapeHtml(label)}</a>`;
}
