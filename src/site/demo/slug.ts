import { withoutDeviceName } from '../../system/file-names.ts';
import { digest } from '../../system/store.ts';

const MAX_LENGTH = 80;

/**
 * The one folder that a scenario gets under `demos/`. An id of lower-case words and hyphens is its own. Any other ends
 * in an underscore and a hash, so that no two meet, even where file names ignore case.
 */
export function demoSlug(id: string): string {
  const words = id.toLowerCase().match(/[a-z\d]+/g) ?? ['demo'];
  const plain = words.join('-').slice(0, MAX_LENGTH);
  return plain === id && withoutDeviceName(id) === id ? id : `${plain}_${digest(id).slice(0, 8)}`;
}
