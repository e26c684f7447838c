// A quick guess at the files that a page shows, for a source that must fetch them before it is read.

import { IMAGE_EXTENSION } from '../link/images.ts';
import { Log, Rejection } from '../page.ts';
import { decode } from '../read/decode.ts';
import { unescapePlain } from '../read/learn/escapes.ts';
import { includedPaths } from '../read/learn/includes.ts';
import { attempt, type Bounds } from './access.ts';
import { loadFile } from './file.ts';
import { pathsMeant } from './named-files.ts';

const PICTURE_EXTENSION = String.raw`\.(?:png|jpe?g|gif|webp)`;
const HAS_PICTURE = new RegExp(PICTURE_EXTENSION, 'i');
/** A name may hold spaces and brackets, so every place where an address can start is tried. */
const ADDRESS_START = String.raw`(?<=[\s("'<=])`;
const PICTURE = new RegExp(`${ADDRESS_START}(?=([^"<>]{1,300}?(?:${PICTURE_EXTENSION})+))`, 'gi');

function picturePaths(line: string): string[] {
  if (!HAS_PICTURE.test(line)) return [];
  return [...line.matchAll(PICTURE)].flatMap(([, path = '']) => [path, unescapePlain(path)]);
}

/** Paths in the source, as the page spells them. Many name no file. */
export function filesShownBy(source: Bounds, page: string): string[] {
  const text = IMAGE_EXTENSION.test(page) ? '' : attempt(() => decode(loadFile(source, page), new Log()));
  // The build reports a file that cannot be read.
  if (text instanceof Rejection) return [];
  const written = text.split('\n').flatMap((line) => [...includedPaths(line), ...picturePaths(` ${line}`)]);
  return [...new Set(written)].flatMap((path) => pathsMeant(page, path));
}
