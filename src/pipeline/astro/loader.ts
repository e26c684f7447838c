// `winref/loader`: the records as a content collection of any Astro site.

import { fileURLToPath } from 'node:url';
import type { Loader, LoaderContext } from 'astro/loaders';
import { articleSchema } from '../../model/article.ts';
import type { Config } from '../../model/config.ts';
import { recordSchema } from '../../model/record.ts';
import type { Normalized, RecordEntry } from '../../normalize/api.ts';
import { chooseSources, openSources } from '../../project/sources.ts';
import { validateConfig } from '../../project/validate.ts';
import { UserError } from '../../system/errors.ts';
import { cacheFolder } from '../input/cache.ts';
import { localInputs } from '../input/plan.ts';
import { reportFailedUpdate } from '../input/site-data.ts';
import { updateOnChange, type Watcher } from '../input/watch.ts';
import { normalizeSources, requireUsable } from '../normalize.ts';
import { logMessagesWith } from './messages.ts';

/** As in winref's config. Paths start at the Astro site's root. */
export type WinrefLoaderOptions = Required<Pick<Config, 'sources'>> & Pick<Config, 'include' | 'examples'>;

export interface WinrefLoader<Schema = typeof recordSchema> extends Pick<Loader, 'name' | 'load'> {
  schema: Schema;
}

type Entries = RecordEntry<Record<string, unknown>>[];

/** Each entry is a whole record, under the record's id. */
export function winrefLoader(options: WinrefLoaderOptions): WinrefLoader {
  return { name: 'winref', schema: recordSchema, load: loading('winrefLoader', options, ({ entries }) => entries) };
}

/** Each entry is a whole article, under its path. */
export function winrefArticleLoader(options: WinrefLoaderOptions): WinrefLoader<typeof articleSchema> {
  const load = loading('winrefArticleLoader', options, ({ articleEntries }) => articleEntries);
  return { name: 'winref-articles', schema: articleSchema, load };
}

function loading(
  name: string,
  options: WinrefLoaderOptions,
  entriesOf: (result: Normalized) => Entries,
): Loader['load'] {
  const optionsName = `The argument of ${name}`;
  let watcher: Watcher | undefined;

  return async (context: LoaderContext): Promise<void> => {
    const { store, parseData, generateDigest } = context;
    logMessagesWith(context.logger);
    const config = validateConfig(options, optionsName);
    if (!config.sources?.length) throw new UserError(`${optionsName} needs at least one entry in "sources".`);
    const chosen = chooseSources({ root: fileURLToPath(context.config.root), config }, [], {});
    const sources = await openSources(chosen, {});

    const update = async (): Promise<void> => {
      const result = await normalizeSources(sources, { cacheDir: cacheFolder({}) });
      requireUsable(result, sources);
      const gone = new Set(store.keys());
      for (const { id, load } of entriesOf(result)) {
        const data = load();
        store.set({ id, digest: generateDigest(data), data: await parseData({ id, data }) });
        gone.delete(id);
      }
      for (const id of gone) store.delete(id);
    };

    await update();
    await watcher?.close();
    if (!context.watcher) return;
    watcher = await updateOnChange(localInputs({ sources: chosen }), () => update().catch(reportFailedUpdate));
  };
}
