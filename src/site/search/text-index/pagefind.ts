// The full-text index, through Pagefind's Node API. A rebuild indexes only the parts in which a page has changed.
import { join } from 'node:path';
import { close, createIndex, type HTMLFile, type IndexFile } from 'pagefind';
import { writeWithFolders } from '../../../system/files.ts';
import type { Manifest, Rebuild } from '../../../system/manifest.ts';
import { digest } from '../../../system/store.ts';
import { textOf } from '../../views/html.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../../views/paths.ts';
import { type TextDocument, textParts } from './documents.ts';
import { Vocabulary } from './vocabulary.ts';

export interface IndexTask extends Rebuild {
  dataDir: string;
  data: Manifest;
  signal?: AbortSignal;
}

/** Waits for the pages of guides and demos, which may still be rendering. */
type RenderedPages = () => Promise<HTMLFile[]>;

/** Records on their way to Pagefind's process at one time. */
const BATCH = 200;
/** The site has its own search interface. */
const INTERFACE_FILES = /^pagefind-(.*ui|highlight)\./;
/** The first part's scripts serve all parts. */
const SCRIPT_FILES = /\.(js|css)$|^wasm\.unknown/;

/** The rendered pages go into the first part, which is therefore made last. */
export async function indexText(task: IndexTask, rendered: RenderedPages): Promise<Manifest> {
  const parts = textParts(task.dataDir, task.data);
  const made: Manifest = new Map();
  for (const [number, documents] of [...parts.entries()].reverse()) {
    const files = await updatePart(task, number, documents, number === 0 ? rendered : async () => []);
    for (const [file, key] of files) made.set(file, key);
  }
  writeWithFolders(join(task.outDir, TEXT_PARTS_PATH), JSON.stringify(parts.length));
  return made;
}

async function updatePart(
  { outDir, last, version, signal }: IndexTask,
  number: number,
  documents: TextDocument[],
  rendered: RenderedPages,
): Promise<[file: string, key: string][]> {
  // The key has two halves, so that changed records need not wait for rendering.
  const documentsKey = digest(JSON.stringify([version, number, documents]));
  const wholeKey = async (): Promise<string> => documentsKey + digest(JSON.stringify(await rendered()));
  const kept = [...last].filter(([, key]) => key.startsWith(documentsKey));
  if (kept[0] && kept[0][1] === (await wholeKey())) return kept;

  const unused = number === 0 ? INTERFACE_FILES : SCRIPT_FILES;
  const files = (await runPagefind(documents, rendered, signal)).filter(({ path }) => !unused.test(path));
  const key = await wholeKey();
  signal?.throwIfAborted();
  return files.map(({ path, content }) => {
    const file = textIndexPath(number).slice(1) + path.replaceAll('\\', '/');
    writeWithFolders(join(outDir, file), content);
    return [file, key];
  });
}

async function runPagefind(
  documents: TextDocument[],
  rendered: RenderedPages,
  signal?: AbortSignal,
): Promise<IndexFile[]> {
  try {
    const { index } = checked(await createIndex({ forceLanguage: 'en' }));
    if (!index) throw new Error('Pagefind failed: it made no index.');
    const vocabulary = new Vocabulary();
    for (let start = 0; start < documents.length; start += BATCH) {
      signal?.throwIfAborted();
      const records = documents.slice(start, start + BATCH).flatMap(({ read }) => read());
      for (const { content } of records) vocabulary.add(content);
      await Promise.all(records.map(async (record) => checked(await index.addCustomRecord(record))));
    }
    for (const page of await rendered()) {
      vocabulary.add(textOf(page.content));
      checked(await index.addHTMLFile(page));
    }
    const { files } = checked(await index.getFiles());
    return [...files, ...vocabulary.files().map(([path, json]) => ({ path, content: Buffer.from(json) }))];
  } finally {
    // Ends Pagefind's process, which frees its memory.
    await close();
  }
}

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}
