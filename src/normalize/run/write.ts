import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFiles, writeAtomically, writeWithFolders } from '../../system/files.ts';
import { MANIFEST_FILE, type Manifest, readManifest, untouchedFiles, writeManifest } from '../../system/manifest.ts';
import { digest } from '../../system/store.ts';
import { removeEmptyFolders, removeFile } from '../../system/tree.ts';
import type { Normalized, RecordEntry } from '../api.ts';

/** The names that winref gives its files. Any other is the user's. */
const OWN_NAMES = [
  /^(?:report|introduction)\.json$/,
  /^reference\/[\w-]+\/[\w-]+\.json$/,
  /^(?:headers|technologies|constants)\/[\w-]+\.json$/,
  /^(?:articles|contents)\/.+\.json$/,
  /^assets\/[\w-]+\.\w+$/,
];

interface OutputFile {
  file: string;
  hash: string;
  content: () => string | Uint8Array;
}

function jsonFile(name: string, json: string): OutputFile {
  return { file: `${name}.json`, hash: digest(json), content: () => json };
}

function recordFile(folder: string, { id, hash, load }: RecordEntry<unknown>): OutputFile {
  return { file: `${folder}/${id}.json`, hash, content: () => `${JSON.stringify(load())}\n` };
}

function filesOf(result: Normalized): OutputFile[] {
  return [
    ...result.entries.map((entry) => recordFile('reference', entry)),
    ...result.articleEntries.map((entry) => recordFile('articles', entry)),
    ...result.contents.map((contents) => jsonFile(`contents/${contents.path}`, JSON.stringify(contents))),
    ...result.headers.map((header) => jsonFile(`headers/${header.slug}`, JSON.stringify(header))),
    ...result.technologies.map((each) => jsonFile(`technologies/${each.slug}`, JSON.stringify(each))),
    ...result.constantLists.map(({ slug, json }) => jsonFile(`constants/${slug}`, json)),
    ...result.assets.map(({ name, path }) => ({
      file: `assets/${name}`,
      hash: name,
      content: () => readFileSync(path),
    })),
    ...(result.introduction ? [jsonFile('introduction', JSON.stringify(result.introduction))] : []),
    jsonFile('report', JSON.stringify(result.report)),
  ];
}

/** Writes the whole result. In a folder written before, only what changed or was damaged is touched. */
export async function writeNormalized(result: Normalized, dir: string): Promise<void> {
  mkdirSync(dir, { recursive: true });
  const before = readManifest(dir);
  const untouched = untouchedFiles(dir, before, MANIFEST_FILE);
  const existing = new Set(listFiles(dir));
  // Until the new manifest is there, an interrupted run must not look up to date.
  removeFile(join(dir, MANIFEST_FILE));

  const manifest: Manifest = new Map();
  for (const { file, hash, content } of filesOf(result)) {
    manifest.set(file, hash);
    const write = existing.has(file) ? writeAtomically : writeWithFolders;
    if (before.get(file) !== hash || !untouched.has(file)) write(join(dir, file), content());
  }

  const isOwn = (file: string): boolean =>
    (before.size === 0 || before.has(file)) && OWN_NAMES.some((pattern) => pattern.test(file));
  for (const file of existing) {
    if (manifest.has(file) || !isOwn(file)) continue;
    removeFile(join(dir, file));
    removeEmptyFolders(dirname(join(dir, file)));
  }
  writeManifest(dir, manifest);
}
