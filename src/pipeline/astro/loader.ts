// `winref/loader`: the records as a content collection of any Astro site.
import { fileURLToPath } from 'node:url';
import type { Loader, LoaderContext } from 'astro/loaders';
import type { Config } from '../../model/config.ts';
import { recordSchema } from '../../model/record.ts';
import { chooseSources, openSources } from '../../project/sources.ts';
import { validateConfig } from '../../project/validate.ts';
import { UserError } from '../../system/errors.ts';
import { cacheFolder } from '../cache.ts';
import { normalizeSources, requireUsable } from '../normalize.ts';
import { localInputs } from '../plan.ts';
import { reportFailedUpdate } from '../site-data.ts';
import { updateOnChange, type Watcher } from '../watch.ts';
import { logMessagesWith } from './messages.ts';

/** As in winref's config. Paths start at the Astro site's root. */
export type WinrefLoaderOptions = Required<Pick<Config, 'sources'>> & Pick<Config, 'include'>;

export interface WinrefLoader extends Pick<Loader, 'name' | 'load'> {
  schema: typeof recordSchema;
}

const OPTIONS_NAME = 'The argument of winrefLoader';

/** Each entry is a whole record, under the record's id. */
export function winrefLoader(options: WinrefLoaderOptions): WinrefLoader {
  let watcher: Watcher | undefined;

  const load = async (context: LoaderContext): Promise<void> => {
    const { store, parseData, generateDigest } = context;
    logMessagesWith(context.logger);
    const config = validateConfig(options, OPTIONS_NAME);
    if (!config.sources?.length) throw new UserError(`${OPTIONS_NAME} needs at least one entry in "sources".`);
    const chosen = chooseSources({ root: fileURLToPath(context.config.root), config }, [], {});
    const sources = await openSources(chosen, {});

    const update = async (): Promise<void> => {
      const result = await normalizeSources(sources, { cacheDir: cacheFolder({}) });
      requireUsable(result, sources);
      const gone = new Set(store.keys());
      for (const data of result.records) {
        store.set({ id: data.id, digest: generateDigest(data), data: await parseData({ id: data.id, data }) });
        gone.delete(data.id);
      }
      for (const id of gone) store.delete(id);
    };

    await update();
    await watcher?.close();
    if (!context.watcher) return;
    watcher = await updateOnChange(localInputs({ sources: chosen }), () => update().catch(reportFailedUpdate));
  };

  return { name: 'winref', schema: recordSchema, load };
}
