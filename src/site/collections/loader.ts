import { pathToFileURL } from 'node:url';
import { glob, type Loader, type LoaderContext } from 'astro/loaders';
import { readJson } from '../../system/files.ts';
import { MANIFEST_FILE, readManifest } from '../../system/manifest.ts';
import { contentPath, dataPath, hasData } from './data.ts';

/** Makes the store equal to the collection's folder, one file at a time, where Astro's glob loader would hold many. */
async function syncStore({ collection, store, parseData }: LoaderContext): Promise<void> {
  const gone = new Set(store.keys());
  for (const [file, digest] of readManifest(dataPath())) {
    if (!file.startsWith(`${collection}/`)) continue;
    const id = file.slice(collection.length + 1, -'.json'.length);
    gone.delete(id);
    if (store.get(id)?.digest === digest) continue;
    store.set({ id, digest, data: await parseData({ id, data: readJson<Record<string, unknown>>(dataPath(file)) }) });
  }
  for (const id of gone) store.delete(id);
}

export const dataLoader: Loader = {
  name: 'winref-data',
  async load(context: LoaderContext): Promise<void> {
    // Entries of an earlier run may have passed another schema.
    context.store.clear();
    if (!hasData()) return;
    await syncStore(context);
    // The normalizer writes its manifest last. Astro's `refreshContent` would drop a call while it reloads its config.
    const onWrite = (path: string): void => {
      if (path === dataPath(MANIFEST_FILE)) syncStore(context).catch((error) => context.logger.error(error.message));
    };
    for (const event of ['add', 'change'] as const) context.watcher?.on(event, onWrite);
  },
};

/** Astro's glob loader, on the collection's folder of the content. */
export function contentLoader(options: Parameters<typeof glob>[0]): Loader {
  return {
    name: 'winref-content',
    async load(context: LoaderContext): Promise<void> {
      // Entries that Astro kept from an earlier run point into a folder that is gone.
      context.store.clear();
      if (hasData()) await glob({ ...options, base: pathToFileURL(contentPath(context.collection)) }).load(context);
    },
  };
}
