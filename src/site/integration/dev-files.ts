// Serves, under the dev server, the files that a build writes beside the pages.

import { statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import sirv from 'sirv';
import type { SiteSettings } from '../../model/site.ts';
import { hashesIn, type Ledger, ledgerOf } from '../../system/ledger.ts';
import { dataPath, readCredits, readData } from '../data.ts';
import { pageOfCopy } from '../render/data-pages.ts';
import { markdownCopy } from '../render/markdown-copy.ts';
import { Output } from '../render/output.ts';
import { type MadePart, updateTextIndex } from '../text-index/update.ts';

type Request = IncomingMessage & { originalUrl?: string };
type Middleware = (request: Request, response: ServerResponse, next: (error?: unknown) => void) => void;

export function devFiles(settings: SiteSettings): Middleware {
  const files = sirv(dataPath(), { dev: true });
  const indexFolder = join(dataPath(), '..', 'text-index');
  const indexFiles = sirv(indexFolder, { dev: true });
  let last: { data?: Ledger; files: Ledger; parts?: MadePart[] } = { files: new Map() };
  let indexed = Promise.resolve();
  let indexedAt = 0;

  const updateIndex = async (): Promise<void> => {
    const data = ledgerOf(dataPath(), last.data);
    const output = new Output({ staged: indexFolder, last: indexFolder, intact: last.files });
    const parts = await updateTextIndex(hashesIn(data), Promise.resolve([]), output, last.parts);
    last = { data, parts, files: output.files };
  };
  /** Indexes the records when search is first used, and then those that have changed. */
  const freshIndex = (): Promise<void> => {
    const changedAt = statSync(dataPath()).mtimeMs;
    if (changedAt === indexedAt) return indexed;
    indexedAt = changedAt;
    indexed = indexed.then(updateIndex, updateIndex);
    return indexed;
  };

  return (request, response, next) => {
    const path = (request.originalUrl ?? '').replace(/\?.*/, '').slice(settings.base.length - 1);
    const serveFrom = (folder: typeof files): void => {
      request.url = path;
      folder(request, response, next);
    };
    const page = pageOfCopy(decodePath(path.slice(1)));
    if (page) {
      response.setHeader('content-type', 'text/markdown; charset=utf-8');
      response.end(markdownCopy(readData(page), settings, readCredits()));
    } else if (path.startsWith('/pagefind/')) freshIndex().then(() => serveFrom(indexFiles), next);
    else if (path.startsWith('/assets/')) serveFrom(files);
    else next();
  };
}
