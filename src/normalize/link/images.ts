import { posix } from 'node:path';

/** Not SVG, which can carry script. */
export const IMAGE_EXTENSION = /\.(?:png|jpe?g|gif|webp)$/i;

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

export function imageKey(source: string, path: string): string {
  return `image:${source}:${path}`;
}
