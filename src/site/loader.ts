import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { glob, type Loader, type LoaderContext } from 'astro/loaders';
import { dataPath, hasData, listData, readData } from './data.ts';

const RELOAD_DELAY_MS = 100;

/** Reads the files that the store lacks, and those that `hasChanged` names. */
async function sync(folder: string, context: LoaderContext, hasChanged: (path: string) => boolean): Promise<void> {
  const { store, parseData, generateDigest, watcher } = context;
  const gone = new Set(store.keys());
  for (const id of listData(folder)) {
    const file = `${folder}/${id}.json`;
    if (gone.delete(id) && !hasChanged(dataPath(file))) continue;
    const raw = readData<Record<string, unknown>>(file);
    // The digest covers the whole file, so the dev server reloads for prose that the store does not hold.
    const digest = watcher ? generateDigest(raw) : undefined;
    store.set({ id, digest, data: await parseData({ id, data: raw, filePath: dataPath(file) }) });
  }
  for (const id of gone) store.delete(id);
}

/** Loads a folder of JSON files one at a time, where Astro's glob loader would hold many and re-slug their ids. */
export function jsonFolder(folder: string): Loader {
  return {
    name: `winref-${folder}`,
    async load(context: LoaderContext): Promise<void> {
      await sync(folder, context, () => true);
      if (!hasData() || !context.watcher) return;
      let timer: NodeJS.Timeout | undefined;
      const changed = new Set<string>();
      const reload = (path: string): void => {
        if (!path.startsWith(dataPath(folder) + sep)) return;
        changed.add(path);
        clearTimeout(timer);
        timer = setTimeout(
          () =>
            sync(folder, context, (file) => changed.delete(file)).catch((error) => context.logger.error(error.message)),
          RELOAD_DELAY_MS,
        );
      };
      context.watcher.add(dataPath(folder));
      for (const event of ['add', 'change', 'unlink'] as const) context.watcher.on(event, reload);
    },
  };
}

export function mdxFolder(folder: string): Loader {
  return {
    name: `winref-${folder}`,
    async load(context: LoaderContext): Promise<void> {
      // Entries that Astro kept from an earlier run point into a data folder that is gone.
      context.store.clear();
      if (hasData()) await glob({ pattern: '**/*.mdx', base: pathToFileURL(dataPath(folder)) }).load(context);
    },
  };
}
