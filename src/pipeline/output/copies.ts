// The files that come straight from the data, with no page around them: pictures, and each page as Markdown.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { constantsToMarkdown, recordToMarkdown } from '../../export/markdown/index.ts';
import type { SiteSettings } from '../../model/site.ts';
import { creditsOf } from '../../site/collections/listing.ts';
import { joinBase } from '../../site/views/paths.ts';
import { readJson, writeWithFolders } from '../../system/files.ts';
import type { Manifest, Rebuild } from '../../system/manifest.ts';
import { digest } from '../../system/store.ts';

export interface Copy {
  key: string;
  content: () => string | Uint8Array;
}

/** By path in the site. */
export type Copies = Map<string, Copy>;

/** Each collection's folder in the data, with its folder in the site. */
const PAGE_FOLDERS: Record<string, string> = { reference: 'api', articles: 'docs', constants: 'constants' };

export function pictures(dataDir: string, data: Manifest): Copies {
  const files = [...data.keys()].filter((file) => file.startsWith('assets/'));
  // A picture is named by its content.
  return new Map(files.map((file) => [file, { key: file, content: () => readFileSync(join(dataDir, file)) }]));
}

/** Links are whole addresses when the origin is known, so that they work wherever the text is pasted. */
export function markdownCopies(dataDir: string, data: Manifest, { site, base }: SiteSettings): Copies {
  const origin = site ? new URL(site).origin : '';
  const sources = creditsOf(readJson(join(dataDir, 'report.json')));
  const options = { sources, resolveHref: (path: string): string => origin + joinBase(base, path) };
  const creditsKey = digest(JSON.stringify(sources));
  const copies: Copies = new Map();
  for (const [file, hash] of data) {
    const [, collection = '', id] = /^(\w+)\/(.+)\.json$/.exec(file) ?? [];
    if (!PAGE_FOLDERS[collection]) continue;
    const path = join(dataDir, file);
    const content = (): string =>
      collection === 'constants'
        ? constantsToMarkdown(readJson(path), options)
        : recordToMarkdown(readJson(path), options);
    copies.set(`${PAGE_FOLDERS[collection]}/${id}.md`, { key: creditsKey + hash, content });
  }
  return copies;
}

/** Writes those that the last build lacks. */
export async function writeCopies(
  copies: Copies,
  { outDir, last, version }: Rebuild,
  signal?: AbortSignal,
): Promise<Manifest> {
  const made: Manifest = new Map();
  for (const [file, { key, content }] of copies) {
    made.set(file, digest(version + key));
    if (last.get(file) === made.get(file)) continue;
    // Lets an interrupt in, and the other steps' messages.
    await setImmediate();
    signal?.throwIfAborted();
    writeWithFolders(join(outDir, file), content());
  }
  return made;
}
