import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { digest } from '../../system/store.ts';
import type { Asset } from '../api.ts';
import { pathKey } from '../link/catalog.ts';
import { imagePath } from '../link/images.ts';
import { slugify } from '../read/identity.ts';
import type { SourceFile } from './file.ts';
import { realPathInside, spellerOf } from './open.ts';

interface Images {
  /** The name of each image's asset, by `pathKey` of its path as pages spell it. */
  names: Map<string, string>;
  assets: Asset[];
}

/** Finds the images that pages show, and takes them out of the files. */
export function separateImages(files: SourceFile[]): { images: Images; others: SourceFile[] } {
  const names = new Map<string, string>();
  const assets = new Map<string, Asset>();
  const shown = new Set<string>();
  for (const [source, pages] of Map.groupBy(files, (page) => page.source)) {
    const spell = spellerOf(source);
    const written = pages.flatMap(({ file, result }) => result.images.flatMap((src) => imagePath(file, src) ?? []));
    for (const wanted of new Set(written)) {
      const file = spell(wanted);
      const path = realPathInside(source.root, file);
      if (!path) continue;
      const { name: stem, ext } = posix.parse(file);
      const name = `${digest(readFileSync(path)).slice(0, 8)}-${slugify(stem)}${ext.toLowerCase()}`;
      names.set(pathKey(source.name, wanted), name);
      shown.add(pathKey(source.name, file));
      assets.set(name, { name, path });
    }
  }
  const others = files.filter(({ source, file }) => !shown.has(pathKey(source.name, file)));
  return { images: { names, assets: [...assets.values()] }, others };
}
