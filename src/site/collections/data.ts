// The two folders that the site is rendered from. Astro bundles this module, so their paths come by the environment.
import { join } from 'node:path';
import { z } from 'zod';
import { readJson } from '../../system/files.ts';

export interface SiteFolders {
  /** What `winref normalize` writes. */
  dataDir: string;
  /** Guides, scenarios and the settings. It lies under Astro's root, where Vite can compile the guides. */
  contentDir: string;
}

export const SETTINGS_FILE = 'site.json';

export function setSiteFolders({ dataDir, contentDir }: SiteFolders): void {
  process.env.WINREF_DATA = dataDir;
  process.env.WINREF_CONTENT = contentDir;
}

/** False under the type checker, where every collection is empty. */
export const hasData = (): boolean => Boolean(process.env.WINREF_DATA);

export const dataPath = (file = ''): string => join(process.env.WINREF_DATA ?? '', file);
export const contentPath = (file = ''): string => join(process.env.WINREF_CONTENT ?? '', file);

export function readChecked<Data>(path: string, schema: z.ZodType<Data>): Data {
  const result = schema.safeParse(readJson(path));
  if (!result.success) throw new Error(`${path} does not match its schema.\n${z.prettifyError(result.error)}`);
  return result.data;
}
