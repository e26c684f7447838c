// Lists the C headers of the included sources, and decides which are worth reading.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Header, HeaderFile } from '../../declarations/facts.ts';
import { digest } from '../../system/store.ts';
import { SourceError, type SourceInput } from '../api.ts';
import { Rejection } from '../page.ts';
import { slugify } from '../read/identity.ts';
import { attempt, readablePath } from '../sources/access.ts';
import type { SourceFile } from '../sources/file.ts';
import { openSources, type Source } from '../sources/open.ts';

const HEADER_FILE = /\.(?:h|hh|hpp|hxx|inl|w)$/i;
const CODE_LIST = /(?:err(?:ors?)?|status|codes|msg|logc?|event)\.h$/;
const SIDE_FOLDER = /[\\/](?:um|u?crt|winrt|cppwinrt)[\\/]/i;
/** They declare what many pages place in a header of their own technology. The most basic comes first. */
export const BASE_HEADERS = ['basetsd.h', 'guiddef.h', 'ntdef.h', 'wdm.h', 'ntddk.h', 'ntifs.h'];

export const isInEveryDriver = ({ name, framework }: Header): boolean =>
  name === 'ntdef.h' || name === 'wdm.h' || (framework === 'KMDF' && name.startsWith('wdf'));

/** What may lie beside headers without being code or a file of the build. */
const DOCUMENT = /\.(?:md|markdown|mdx|html?|txt|ya?ml|json|png|jpe?g|gif|webp|svg)$/i;

/** A source as far as it has pages. Nothing is left of one that has only headers and code. */
export function withoutHeaders(source: Source): Source[] {
  if (!source.files.some((file) => HEADER_FILE.test(file))) return [source];
  const files = source.files.filter((file) => DOCUMENT.test(file) && !file.endsWith('CMakeLists.txt'));
  return files.length > 0 || source.unreadable.length > 0 ? [{ ...source, files }] : [];
}

/** The headers among the sources' files, but for those that a page shows as its example. */
export function headerSources(sources: Source[], read: SourceFile[]): Source[] {
  const shown = new Set(
    read.flatMap(({ source, expansion }) => expansion?.files.map((file) => `${source.name}:${file}`) ?? []),
  );
  return sources.flatMap((source) => {
    const files = source.files.filter((file) => HEADER_FILE.test(file) && !shown.has(`${source.name}:${file}`));
    return files.length > 0 ? [{ ...source, files, unreadable: [] }] : [];
  });
}

/** A header that was named alone may include those beside it. */
function neighboursOf(source: Source): string[] {
  const listed = source.isFile && !source.include ? attempt(() => readdirSync(source.root)) : [];
  const isReadable = (file: string): boolean => !(attempt(() => readablePath(source, file)) instanceof Rejection);
  return listed instanceof Rejection ? [] : listed.filter((file) => HEADER_FILE.test(file) && isReadable(file)).sort();
}

/** Their names differ from those of the pages' sources. */
export function openIncludes(inputs: SourceInput[], ofPages: Source[]): Source[] {
  const taken = ofPages.map(({ name }) => name);
  return openSources(inputs.filter(({ include }) => include)).map((source) => {
    const files = source.files.filter((file) => source.isFile || HEADER_FILE.test(file));
    if (files.length === 0) throw new SourceError(`There is no C header (*.h) in ${source.path}.`);
    const unreadable = source.unreadable.filter(({ file }) => HEADER_FILE.test(file) || !file.includes('.'));
    return {
      ...source,
      name: taken.includes(source.name) ? `${source.name} (headers)` : source.name,
      files,
      unreadable,
    };
  });
}

/** A source lists only the files that it may read, and `#include` finds no others. */
export function headerFiles(sources: Source[]): HeaderFile[] {
  const filesOf = (source: Source, files: string[]): HeaderFile[] =>
    files.map((file) => ({ source: source.name, file, path: join(source.root, file) }));
  const listed = sources.flatMap((source) => filesOf(source, source.files));
  const neighbours = sources.flatMap((source) => filesOf(source, neighboursOf(source)));
  // A file that is named twice is read once, as a part of the first source that has it.
  return [...Map.groupBy([...listed, ...neighbours], ({ path }) => path).values()].map(
    ([first]) => first as HeaderFile,
  );
}

export function isAmong(sources: Source[]): (header: Header) => boolean {
  const paths = new Set(sources.flatMap(({ root, files }) => files.map((file) => join(root, file))));
  return ({ path }) => paths.has(path);
}

/** What the ids of a header's APIs start with. A name may have no Latin letter. */
export const slugOf = ({ name }: Header): string => slugify(name.replace(/\.\w+$/, '')) || digest(name).slice(0, 8);

/** A header that has pages, or whose name says that it may list codes, or one of the kernel's own. */
export const isNeeded = (header: Header, slugs: Set<string>): boolean =>
  slugs.has(slugOf(header)) ||
  CODE_LIST.test(header.name) ||
  BASE_HEADERS.includes(header.name) ||
  isInEveryDriver(header);

/** Most of a kit is user-mode and runtime headers, where a page's API is not looked for unless the page names them. */
export const isInSideFolder = ({ path }: Header): boolean => SIDE_FOLDER.test(path);
