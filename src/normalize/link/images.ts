import { posix } from 'node:path';
import { type Block, findAll } from '../tree.ts';

/** Not SVG, which can carry script. */
const IMAGE_EXTENSION = /\.(?:png|jpe?g|gif|webp)$/i;

/** An image's path in its source, from the path of the page that shows it; nothing if it would leave the source. */
export function imagePath(file: string, src: string): string | undefined {
  const written = src
    .replaceAll('\\', '/')
    .replace(/[?#].*/s, '')
    .replaceAll('%20', ' ');
  const path = posix.join(posix.dirname(file), written);
  const leaves = written.startsWith('/') || written.includes(':') || path.startsWith('../');
  return leaves || !IMAGE_EXTENSION.test(path) ? undefined : path;
}

export function imageSources(blocks: Block[]): string[] {
  return findAll(blocks, 'img').flatMap(({ properties: { src } }) => (src ? [String(src)] : []));
}
