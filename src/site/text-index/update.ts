// Keeps the full-text index in step with the pages. Pagefind indexes only those that changed, and their words are
// merged into the index of the last build.
import { close } from 'pagefind';
import { listFiles } from '../../system/files.ts';
import { removeFile } from '../../system/tree.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../paths.ts';
import type { Output } from '../render/output.ts';
import { type TextDocument, textParts } from './documents.ts';
import { addAll, checked, newIndex } from './pagefind.ts';

/** One Pagefind index. */
export interface MadePart {
  /** Each page's version by its id, in the index's order. */
  pages: Map<string, string>;
  files: string[];
}

interface Part {
  /** In the site, with a slash at the end. */
  folder: string;
  documents: TextDocument[];
  /** They follow the documents, and may not be rendered yet. */
  guides: Promise<TextDocument[]>;
  output: Output;
}

/** With more changes than this, indexing everything is quicker than merging. */
const MAX_CHANGED_SHARE = 0.4;

export async function updateTextIndex(
  dataFiles: Map<string, string>,
  guides: Promise<TextDocument[]>,
  output: Output,
  last: MadePart[] = [],
): Promise<MadePart[]> {
  const made: MadePart[] = [];
  const parts = textParts(dataFiles);
  for (const [number, documents] of parts.entries()) {
    const folder = textIndexPath(number).slice(1);
    const part = { folder, documents, guides: number === 0 ? guides : Promise.resolve([]), output };
    const before = last[number]?.files.every((file) => output.place.intact.has(file)) ? last[number] : undefined;
    try {
      made.push((before && (await updatePart(part, before))) ?? (await indexPart(part, number === 0)));
    } finally {
      // Ends Pagefind's process, which frees its memory.
      await close();
    }
  }
  output.write(TEXT_PARTS_PATH.slice(1), JSON.stringify(parts.length));
  return made;
}

/** False when Pagefind has left out a page that has no words, so that its numbers are not the documents' places. */
function hasEveryPage(files: string[], documents: TextDocument[]): boolean {
  return files.filter((file) => file.endsWith('.pf_fragment')).length === documents.length;
}

function describePart(documents: TextDocument[], files: string[]): MadePart {
  const known = hasEveryPage(files, documents) ? documents : [];
  return { pages: new Map(known.map(({ id, version }) => [id, version])), files };
}

async function indexPart({ folder, documents, guides, output }: Part, isFirst: boolean): Promise<MadePart> {
  const index = await newIndex();
  await addAll(index, documents);
  await addAll(index, await guides);
  checked(await index.writeFiles({ outputPath: output.stagedPath(folder) }));

  // The site has its own search interface, and the first part's scripts serve all parts.
  const unused = isFirst ? /^pagefind-(.*ui|highlight)\./ : /\.(js|css)$|^wasm\.unknown/;
  const files: string[] = [];
  for (const name of listFiles(output.stagedPath(folder))) {
    if (unused.test(name)) removeFile(output.stagedPath(folder + name));
    else files.push(folder + name);
  }
  for (const file of files) output.adopt(file);
  return describePart([...documents, ...(await guides)], files);
}

/** Nothing, if too much has changed. */
async function updatePart({ folder, documents, guides, output }: Part, last: MadePart): Promise<MadePart | undefined> {
  const all = [...documents, ...(await guides)];
  const changed = all.filter(({ id, version }) => last.pages.get(id) !== version);
  if (changed.length === 0 && all.length === last.pages.size) {
    for (const file of last.files) output.keep(file);
    return last;
  }
  if (changed.length >= last.pages.size * MAX_CHANGED_SHARE) return undefined;

  const index = await newIndex();
  await addAll(index, changed);
  const addedFiles = changed.length > 0 ? checked(await index.getFiles()).files : [];
  const addedPaths = addedFiles.map(({ path }) => path);
  if (!hasEveryPage(addedPaths, changed)) return undefined;

  const { patchIndex } = await import('./patch.ts');
  const files = patchIndex(output, folder, {
    last: { ids: [...last.pages.keys()], files: last.files },
    added: { ids: changed.map(({ id }) => id), files: addedFiles },
    ids: all.map(({ id }) => id),
  });
  return describePart(all, files);
}
