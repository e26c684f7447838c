import { posix } from 'node:path';
import { type Block, findAll } from '../tree.ts';

/** Not SVG, which can carry script. */
export const IMAGE_EXTENSION = /\.(?:png|jpe?g|gif|webp)$/i;

/** The name of an image's asset, or why it has none. */
export interface FoundImage {
  asset?: string;
  refusal?: string;
}

/** An address means one image to all the pages of a folder. */
export const imageKey = (source: string, page: string, src: string): string =>
  JSON.stringify([source, posix.dirname(page), src]);

export function imageSources(blocks: Block[]): string[] {
  return findAll(blocks, 'img').flatMap(({ properties: { src } }) => (src ? [String(src)] : []));
}
