import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { digest } from '../../system/store.ts';
import type { Asset } from '../api.ts';
import { imageKey, imagePath } from '../link/images.ts';
import { slugify } from '../read/identity.ts';
import type { SourceFile } from '../run/read-files.ts';
import { realPathInside } from './open.ts';

export interface Images {
  /** Catalog entries from an image's key to its asset's name. */
  names: Map<string, string>;
  assets: Asset[];
  /** The keys of the files that are shown, as they are spelled on disk. */
  shown: Set<string>;
}

/** Finds the images that pages show. Authors on Windows spell their names in any case. */
export function findImages(files: SourceFile[]): Images {
  const images: Images = { names: new Map(), assets: [], shown: new Set() };
  const assets = new Map<string, Asset>();
  for (const [source, pages] of Map.groupBy(
    files.filter(({ result }) => result.images.length > 0),
    (page) => page.source,
  )) {
    const spellings = new Map(source.files.map((file) => [file.toLowerCase(), file]));
    for (const wanted of new Set(
      pages.flatMap(({ file, result }) => result.images.flatMap((src) => imagePath(file, src) ?? [])),
    )) {
      const file = spellings.get(wanted.toLowerCase()) ?? wanted;
      const path = realPathInside(source.root, file);
      if (!path) continue;
      const { name: stem, ext } = posix.parse(file);
      const name = `${digest(readFileSync(path)).slice(0, 8)}-${slugify(stem)}${ext.toLowerCase()}`;
      images.names.set(imageKey(source.name, wanted), name);
      images.shown.add(imageKey(source.name, file));
      assets.set(name, { name, path });
    }
  }
  return { ...images, assets: [...assets.values()] };
}
