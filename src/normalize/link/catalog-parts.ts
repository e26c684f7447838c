// The catalog's table on files that gave several pages.
import { articlePath } from '../../model/addresses.ts';
import type { Groups } from '../group/index.ts';
import type { EditionFile } from '../sources/editions.ts';
import { type Catalog, pathKey } from './catalog.ts';
import { documentPath } from './documents.ts';

/** After the whole files are in the catalog. The first claim to a fragment stands. */
export function addParts(catalog: Catalog, { apis, articles }: Groups): void {
  const add = ({ source, file }: EditionFile, fragments: string[], page: string): void => {
    const whole = catalog.documentByPath.get(pathKey(source.name, documentPath(file)))?.page;
    const places = [pathKey(source.name, file), ...(whole ? [whole] : [])];
    for (const key of places.flatMap((place) => fragments.map((fragment) => place + fragment)))
      if (!catalog.pageByFragment.has(key)) catalog.pageByFragment.set(key, page);
  };
  for (const { id, files } of apis) {
    for (const file of files) if (file.result.fragments) add(file, file.result.fragments, id);
  }
  // A part may link to a heading that stayed behind.
  for (const { path, files } of articles) {
    const [file] = files;
    if (file.first) add(file, Object.keys(JSON.parse(file.result.anchors ?? '{}')), articlePath(path));
  }
}
