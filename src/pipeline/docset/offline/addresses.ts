// Turns the site's addresses into relative paths of real files.
import { unescapeHtml } from '../../../site/views/html.ts';

/** The base that a docset's pages are rendered under. It marks every address of the site, those in a demo's data too. */
export const OFFLINE_BASE = '/winref-offline-root/';

/** An address is percent-encoded, so it ends where its attribute or its string in JSON does. */
const PATH = `${OFFLINE_BASE}((?:[^\\s"&#?<>\\\\]|&(?:amp|#3[89]|#x2[67]);)*)`;
const ADDRESS = new RegExp(PATH, 'g');
const HREF = new RegExp(` href="${PATH}[^"]*"`, 'g');

/** What is of no use without a server. */
const SERVED_ONLY = /^(?:search\/|demos\/.*\.json$|\.nojekyll$|404\.html$|sitemap[\w-]*\.xml$)/;

export const isServedOnly = (file: string): boolean => SERVED_ONLY.test(file);

function decoded(path: string): string {
  try {
    return decodeURIComponent(unescapeHtml(path));
  } catch {
    return path;
  }
}

/** The file behind an address, still encoded. A guide may leave out the last slash. */
function fileAt(path: string, files: Set<string>): string | undefined {
  const index = `${path.replace(/[^/]$/, '$&/')}index.html`;
  return [index, path].find((file) => files.has(decoded(file)));
}

/** `files` are those of the docset, and `file` the one that `text` is from. A link to any other becomes text. */
export function withRelativeAddresses(text: string, file: string, files: Set<string>): string {
  const root = '../'.repeat(file.split('/').length - 1);
  return text
    .replace(HREF, (attribute, path) => (fileAt(path, files) ? attribute : ''))
    .replace(ADDRESS, (_address, path) => root + (fileAt(path, files) ?? path));
}
