import type { TechnologyName } from '../page.ts';
import { type EditionFile, newestFirst } from '../sources/editions.ts';

/** A header's own page or, with an empty `header`, a technology's. */
export interface GroupedOverview {
  type: 'overview';
  header: string;
  technology?: TechnologyName;
  /** Older copies add nothing to an overview. */
  files: [EditionFile];
}

/** Newest first. */
export function findOverviews(files: EditionFile[]): GroupedOverview[] {
  const overviews = files.flatMap((file): GroupedOverview[] => {
    if (file.result.type !== 'overview') return [];
    return [{ type: 'overview', header: file.result.header, technology: file.result.technology, files: [file] }];
  });
  return overviews.sort((first, second) => newestFirst(first.files[0], second.files[0]));
}
