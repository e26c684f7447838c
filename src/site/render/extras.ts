// The files that Astro does not render: Markdown copies, pictures and the full-text index.
import { readFileSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { digest } from '../../system/store.ts';
import { dataPath, readCredits, readData, readSettings } from '../data.ts';
import { guideDocument } from '../text-index/documents.ts';
import { type MadePart, updateTextIndex } from '../text-index/update.ts';
import { copyOfPage } from './data-pages.ts';
import { markdownCopy } from './markdown-copy.ts';
import type { Output } from './output.ts';

export interface MadeExtras {
  /** A key of what each copy was made from, by its path in the site. */
  copies: Map<string, string>;
  textIndex: MadePart[];
}

export interface ExtrasTask {
  /** A hash for each file of the data folder. */
  dataFiles: Map<string, string>;
  last?: MadeExtras;
  withSearch: boolean;
}

/** A rendered guide, by its path in the site. */
export type Guide = [file: string, html: string];

export interface Extras {
  made: MadeExtras;
  /** Milliseconds. The two overlap. */
  timings: { markdown: number; search: number };
}

export async function updateExtras(task: ExtrasTask, guides: Promise<Guide[]>, output: Output): Promise<Extras> {
  const start = performance.now();
  const timed = async <Value>(work: Promise<Value>): Promise<[Value, number]> => [
    await work,
    performance.now() - start,
  ];
  const guideDocuments = guides.then((list) => list.map(([file, html]) => guideDocument(file, html)));
  const indexing = task.withSearch
    ? updateTextIndex(task.dataFiles, guideDocuments, output, task.last?.textIndex)
    : Promise.resolve([]);
  const [[textIndex, search], [copies, markdown]] = await Promise.all([
    timed(indexing),
    timed(updateCopies(task, output)),
  ]);
  return { made: { copies, textIndex }, timings: { markdown, search } };
}

async function updateCopies({ dataFiles, last }: ExtrasTask, output: Output): Promise<MadeExtras['copies']> {
  const [settings, credits] = [readSettings(), readCredits()];
  const common = digest(JSON.stringify([settings.site, settings.base, credits])).slice(0, 12);
  const copies: MadeExtras['copies'] = new Map();
  for (const [file, hash] of dataFiles) {
    const isPicture = file.startsWith('assets/');
    const copy = isPicture ? file : copyOfPage(file);
    if (!copy) continue;
    copies.set(copy, common + hash);
    if (last?.copies.get(copy) === common + hash && output.keep(copy)) continue;
    output.write(copy, isPicture ? readFileSync(dataPath(file)) : markdownCopy(readData(file), settings, credits));
    // Lets Pagefind's answers in.
    await breathe();
  }
  return copies;
}
