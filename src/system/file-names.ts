// Names for files and folders that every system accepts, so that a site can be built on one and served on another.
import { hash } from 'node:crypto';

/** Windows keeps these names for devices, whatever their extension. */
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i;

const MAX_NAME_BYTES = 255;
/** Linux allows 4,096, of which the output folder needs its share. */
const MAX_PATH_BYTES = 3500;
const KEPT_BYTES = 200;

export function withoutDeviceName(name: string): string {
  return name.replace(WINDOWS_DEVICE, '$&_');
}

/** A path that is too long with its extension keeps its start, and gets a hash that tells it from others. */
export function fitPath(path: string, extension = '.json'): string {
  const namesFit = (path + extension).split('/').every((name) => Buffer.byteLength(name) <= MAX_NAME_BYTES);
  if (namesFit && Buffer.byteLength(path) <= MAX_PATH_BYTES) return path;
  const { read } = new TextEncoder().encodeInto(path, new Uint8Array(KEPT_BYTES));
  return `${path.slice(0, read)}-${hash('sha1', path).slice(0, 8)}`;
}
