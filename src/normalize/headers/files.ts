// Lists the C headers of the included sources, and decides which are worth reading.

import { join } from 'node:path';
import type { Header, HeaderFile } from '../../declarations/facts.ts';
import { digest } from '../../system/store.ts';
import { SourceError, type SourceInput } from '../api.ts';
import { slugify } from '../read/identity.ts';
import { openSources, type Source } from '../sources/open.ts';

const HEADER_FILE = /\.(?:h|hh|hpp|hxx|inl|w)$/i;
const CODE_LIST = /(?:err(?:ors?)?|status|codes|msg|logc?|event)\.h$/;
const SIDE_FOLDER = /[\\/](?:um|u?crt|winrt|cppwinrt)[\\/]/i;
/** They declare what many pages place in a header of their own technology. */
const KERNEL_HEADERS = ['ntdef.h', 'wdm.h', 'ntddk.h', 'ntifs.h'];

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
  return sources.flatMap(({ name, root, files }) =>
    files.map((file) => ({ source: name, file, path: join(root, file) })),
  );
}

/** What the ids of a header's APIs start with. A name may have no Latin letter. */
export const slugOf = ({ name }: Header): string => slugify(name.replace(/\.\w+$/, '')) || digest(name).slice(0, 8);

/** A header that has pages, or whose name says that it may list codes, or one of the kernel's own. */
export const isNeeded = (header: Header, slugs: Set<string>): boolean =>
  slugs.has(slugOf(header)) || CODE_LIST.test(header.name) || KERNEL_HEADERS.includes(header.name);

/** Most of a kit is user-mode and runtime headers, where a page's API is not looked for unless the page names them. */
export const isInSideFolder = ({ path }: Header): boolean => SIDE_FOLDER.test(path);
