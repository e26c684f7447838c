import { copyFileSync, mkdirSync, readdirSync, rmdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles, readOwnJson, rename } from '../../system/files.ts';
import { digest } from '../../system/store.ts';
import { removeFile } from '../../system/tree.ts';
import type { Normalized } from '../api.ts';

/** Lists what winref wrote, with each file's hash. */
const MANIFEST = '.winref-files.json';
const OWN_FILE =
  /^(?:report\.json|reference\/[\w-]+\/[\w-]+\.json|(?:headers|technologies|constants)\/[\w-]+\.json|(?:articles|contents)\/.+\.json|assets\/[\w-]+\.\w+)$/;

/** Writes the whole result. In a folder written before, only what changed is touched. */
export async function writeNormalized(result: Normalized, dir: string): Promise<void> {
  mkdirSync(dir, { recursive: true });
  const before = readOwnJson<Record<string, string>>(join(dir, MANIFEST)) ?? {};
  const existing = new Set(listFiles(dir));
  const manifest: Record<string, string> = {};
  const folders = new Set<string>();
  // Until the new manifest is there, an interrupted run must not look up to date.
  removeFile(join(dir, MANIFEST));

  const put = (file: string, hash: string, write: (path: string) => void): void => {
    manifest[file] = hash;
    if (existing.has(file) && before[file] === hash) return;
    const path = join(dir, file);
    if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    folders.add(dirname(path));
    write(existing.has(file) ? `${path}.tmp` : path);
    if (existing.has(file)) rename(`${path}.tmp`, path);
  };
  const putJson = (file: string, json: string): void => put(file, digest(json), (path) => writeFileSync(path, json));
  for (const [folder, entries] of [
    ['reference', result.entries],
    ['articles', result.articleEntries],
  ] as const) {
    for (const { id, hash, load } of entries)
      put(`${folder}/${id}.json`, hash, (path) => writeFileSync(path, `${JSON.stringify(load())}\n`));
  }
  for (const contents of result.contents) putJson(`contents/${contents.path}.json`, JSON.stringify(contents));
  for (const header of result.headers) putJson(`headers/${header.slug}.json`, JSON.stringify(header));
  for (const each of result.technologies) putJson(`technologies/${each.slug}.json`, JSON.stringify(each));
  for (const { slug, json } of result.constantLists) putJson(`constants/${slug}.json`, json);
  for (const asset of result.assets) put(`assets/${asset.name}`, asset.name, (path) => copyFileSync(asset.path, path));
  putJson('report.json', JSON.stringify(result.report));

  const hadManifest = Object.keys(before).length > 0;
  for (const file of existing) {
    if (file in manifest || !OWN_FILE.test(file) || (hadManifest && !(file in before))) continue;
    removeFile(join(dir, file));
    if (readdirSync(dirname(join(dir, file))).length === 0) rmdirSync(dirname(join(dir, file)));
  }
  writeFileSync(join(dir, MANIFEST), JSON.stringify(manifest));
}
