// Serves, under the dev server, the files that a build writes beside the pages.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import sirv from 'sirv';
import type { SiteSettings } from '../../model/site.ts';
import { indexText } from '../../site/search/text-index/pagefind.ts';
import { TEXT_PARTS_PATH } from '../../site/views/paths.ts';
import { type Manifest, readManifest } from '../../system/manifest.ts';
import { markdownCopies } from '../output/copies.ts';

type Request = IncomingMessage & { originalUrl?: string };
type Middleware = (request: Request, response: ServerResponse, next: (error?: unknown) => void) => void;

export function devFiles(dataDir: string, settings: SiteSettings): Middleware {
  const outDir = join(dataDir, '..', 'text-index');
  const [dataFiles, indexFiles] = [sirv(dataDir, { dev: true }), sirv(outDir, { dev: true })];
  let indexed: Promise<Manifest> = Promise.resolve(new Map());

  /** Indexes the records when search is first used, and then the parts that have changed. */
  const updateIndex = (last: Manifest): Promise<Manifest> =>
    indexText({ dataDir, data: readManifest(dataDir), outDir, last, version: '' }, async () => []);

  return (request, response, next) => {
    const path = (request.originalUrl ?? '').replace(/\?.*/, '').slice(settings.base.length - 1);
    const serveFrom = (folder: typeof dataFiles): void => {
      request.url = path;
      folder(request, response, next);
    };
    const copies = path.endsWith('.md') ? markdownCopies(dataDir, readManifest(dataDir), settings) : undefined;
    const copy = copies?.get(decodePath(path.slice(1)));
    if (copy) {
      response.setHeader('content-type', 'text/markdown; charset=utf-8');
      response.end(copy.content());
    } else if (path === '/pagefind/pagefind.js' || path === TEXT_PARTS_PATH) {
      // A page asks for one of these before any other file of the index.
      indexed = indexed.then(updateIndex, () => updateIndex(new Map()));
      indexed.then(() => serveFrom(indexFiles), next);
    } else if (path.startsWith('/pagefind/')) serveFrom(indexFiles);
    else if (path.startsWith('/assets/')) serveFrom(dataFiles);
    else next();
  };
}
