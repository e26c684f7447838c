import { hash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import shiki from 'shiki/package.json' with { type: 'json' };
import { removeFile } from '../../system/tree.ts';
import { blockKey, type CodeBlock } from './blocks.ts';
import { HIGHLIGHTER_FINGERPRINT, highlight } from './highlighter.ts';

/** Blocks of other builds that share the cache are kept up to this many. */
const CACHE_LIMIT = 50_000;

const checksum = (json: string): string => hash('sha1', shiki.version + HIGHLIGHTER_FINGERPRINT + json);

/** A cache that is missing, damaged or from another highlighter is empty. */
function readCache(file: string): Map<string, string> {
  try {
    const [sum, json = ''] = readFileSync(file, 'utf8').split('\n', 2);
    return new Map(sum === checksum(json) ? JSON.parse(json) : []);
  } catch {
    return new Map();
  }
}

function writeCache(file: string, entries: [string, string][]): void {
  const json = JSON.stringify(entries);
  const draft = `${file}.${randomUUID()}`;
  let drafted = false;
  try {
    mkdirSync(dirname(file), { recursive: true });
    drafted = true;
    writeFileSync(draft, `${checksum(json)}\n${json}`);
    renameSync(draft, file);
  } catch {
    // A cache that cannot be written only costs time.
    if (drafted) removeFile(draft);
  }
}

/** Highlights each distinct block once. Gives the HTML by `blockKey`, and how many blocks the cache lacked. */
export async function highlightAll(
  blocks: Iterable<CodeBlock>,
  cacheDir?: string,
): Promise<{ html: Map<string, string>; fresh: number }> {
  const file = cacheDir && join(cacheDir, 'highlights.cache');
  const cached = file ? readCache(file) : new Map<string, string>();
  const html = new Map<string, string>();
  let fresh = 0;
  for (const block of blocks) {
    const key = blockKey(block);
    if (html.has(key)) continue;
    if (!cached.has(key)) fresh++;
    html.set(key, cached.get(key) ?? (await highlight(block.code, block.language)));
    cached.delete(key);
  }
  if (file && fresh > 0) writeCache(file, [...html, ...cached].slice(0, Math.max(html.size, CACHE_LIMIT)));
  return { html, fresh };
}
