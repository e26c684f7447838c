import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { digest } from '../../system/store.ts';
import type { Asset } from '../api.ts';
import { pathKey } from '../link/catalog.ts';
import { type FoundImage, IMAGE_EXTENSION, imageKey } from '../link/images.ts';
import { Rejection } from '../page.ts';
import { slugify } from '../read/identity.ts';
import { attempt } from './access.ts';
import type { SourceFile } from './file.ts';
import { finderOf, type NamedFile } from './named-files.ts';

interface Images {
  /** By `imageKey`. */
  found: Map<string, FoundImage>;
  assets: Asset[];
}

function assetName({ file, path }: NamedFile): string {
  if (!IMAGE_EXTENSION.test(file)) throw new Rejection('It is not a PNG, JPEG, GIF or WebP file.');
  const { name: stem, ext } = posix.parse(file);
  return `${digest(readFileSync(path)).slice(0, 8)}-${slugify(stem)}${ext.toLowerCase()}`;
}

type Showing = Pick<SourceFile, 'source' | 'file'> & { result: { images: string[] } };

/** Finds the images that pages show, and takes them out of the files. */
export function separateImages<File extends Showing>(files: File[]): { images: Images; others: File[] } {
  const found = new Map<string, FoundImage>();
  const assets = new Map<string, Asset>();
  const shown = new Set<string>();
  for (const [source, pages] of Map.groupBy(files, (page) => page.source)) {
    const find = finderOf(source);
    const addAsset = (page: string, src: string): string => {
      const image = find(page, src.replace(/[?#].*/s, ''));
      const name = assetName(image);
      shown.add(pathKey(source.name, image.file));
      assets.set(name, { name, path: image.path });
      return name;
    };
    for (const { file, result } of pages) {
      for (const src of result.images) {
        const key = imageKey(source.name, file, src);
        if (found.has(key)) continue;
        const asset = attempt(() => addAsset(file, src));
        found.set(key, asset instanceof Rejection ? { refusal: asset.message } : { asset });
      }
    }
  }
  const others = files.filter(({ source, file }) => !shown.has(pathKey(source.name, file)));
  return { images: { found, assets: [...assets.values()] }, others };
}
