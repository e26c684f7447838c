// Serves, under the dev server, the files that the worker writes in a build.

import { statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { unescape as decodePath } from 'node:querystring';
import sirv from 'sirv';
import type { SiteSettings } from '../../model/site.ts';
import { dataPath, readReport } from '../data.ts';
import { pageOfCopy } from './data-pages.ts';
import { markdownCopy } from './markdown-copy.ts';
import { writeSearchIndex } from './search-index.ts';

type Request = IncomingMessage & { originalUrl?: string };
type Middleware = (request: Request, response: ServerResponse, next: (error?: unknown) => void) => void;

export function devFiles(settings: SiteSettings): Middleware {
  const files = sirv(dataPath(), { dev: true });
  let indexed = Promise.resolve();
  let indexedAt = 0;

  /** Indexes the records when search is first used, and again after the sources have changed. */
  const freshIndex = (): Promise<void> => {
    const changedAt = statSync(dataPath('report.json')).mtimeMs;
    if (changedAt === indexedAt) return indexed;
    indexedAt = changedAt;
    const rebuild = (): Promise<void> => writeSearchIndex(Promise.resolve({ outDir: dataPath(), pages: [] }));
    indexed = indexed.then(rebuild, rebuild);
    return indexed;
  };

  return (request, response, next) => {
    const path = (request.originalUrl ?? '').replace(/\?.*/, '').slice(settings.base.length - 1);
    const serveFile = (): void => {
      request.url = path;
      files(request, response, next);
    };
    const page = pageOfCopy(decodePath(path.slice(1)));
    if (page) {
      response.setHeader('content-type', 'text/markdown; charset=utf-8');
      response.end(markdownCopy(page, settings, readReport().sources));
    } else if (path.startsWith('/pagefind/')) freshIndex().then(serveFile, next);
    else if (path.startsWith('/assets/')) serveFile();
    else next();
  };
}
