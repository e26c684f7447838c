import { unescapePath } from './address.ts';
import { anchorKey } from './anchors.ts';
import { type Lookup, pathKey } from './catalog.ts';
import { locate, type Place } from './documents.ts';

/** For a link into a file that gave several pages, the one that has what its fragment stood for. */
export function partAt(href: string, place: Place, lookup: Lookup): string | undefined {
  const at = href.indexOf('#');
  if (at < 0) return undefined;
  const whole = at === 0 ? pathKey(place.source, place.file) : locate(href, place, lookup).page;
  return whole && lookup('pageByFragment', whole + anchorKey(unescapePath(href.slice(at))));
}
