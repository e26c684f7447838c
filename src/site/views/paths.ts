// Every address inside the site, from its root. `withBase` turns one into a link.
import { articlePath } from '../../model/addresses.ts';

export function joinBase(base: string, path: string): string {
  return `${base.replace(/\/$/, '')}/${path.replace(/^\/+/, '')}`;
}

export function isRootRelative(href: string): boolean {
  return href.startsWith('/') && !href.startsWith('//');
}

/** Takes an API's id or a header's slug. */
export const apiPath = (id: string): string => `/api/${id}/`;
export const markdownPath = (id: string): string => `/api/${id}.md`;
export const articleMarkdownPath = (path: string): string => articlePath(path).replace(/\/$/, '.md');
export const referrersPath = (id: string): string => `/referenced-by/${id}/`;
export const constantsPath = (slug?: string): string => (slug ? `/constants/${slug}/` : '/constants/');
export const constantsMarkdownPath = (slug: string): string => `/constants/${slug}.md`;
export const guidePath = (id: string): string => `/guides/${id}/`;
export const GALLERY_PATH = '/demos/';
export const demoPath = (slug: string): string => `${GALLERY_PATH}${slug}/`;
export const tracesPath = (slug: string): string => `${demoPath(slug)}traces.json`;
/** Outside the gallery's folder, where a scenario of any name may have its page. */
export const RULES_PATH = '/ordering-rules/';
export const flawsPath = (kind: string, page = 1): string => `/report/${kind}/${page > 1 ? `${page}/` : ''}`;
export const searchIndexPath = (file: string): string => `/search/index/${file}.json`;
export const textIndexPath = (part: number): string => `/pagefind/${part > 0 ? `part-${part}/` : ''}`;
/** In a site that has a diagram. */
export const MERMAID_PATH = '/diagrams/mermaid.js';
/** Holds the number of Pagefind indexes. */
export const TEXT_PARTS_PATH = '/pagefind/parts.json';

export { headerSlug } from '../../model/api-id.ts';

/** The built script that a page fetches when a demo is first touched. */
export const PLAYER_CHUNK = /(?:^|\/)fetched-player\./;
