// The work that needs records but not Astro, done on another core while Astro bundles and renders.

import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { constants, getPriority, setPriority } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { copyTree } from '../../system/tree.ts';
import { dataPath, readReport, readSettings } from '../data.ts';
import { blocksOf, type CodeBlock, HIGHLIGHTS_FILE } from '../highlight/blocks.ts';
import { highlightAll } from '../highlight/prepare.ts';
import { listPages, readPage } from './data-pages.ts';
import { markdownCopy } from './markdown-copy.ts';
import { type Output, writeSearchIndex } from './search-index.ts';

export type Timings = Record<string, number>;
export type WorkerMessage = { type: 'highlighted' } | { type: 'done'; timings: Timings };

/** Markdown copies made before the output folder is ready wait in memory, up to this many. */
const MAX_WAITING_COPIES = 4000;

// A thread is terminated, and so never reaches the exit at which Node would save it.
flushCompileCache();

const port = parentPort as MessagePort;
const send = (message: WorkerMessage): void => port.postMessage(message);
const settings = readSettings();
// The first message says that the records are there.
await once(port, 'message');
const pages = listPages();
const timings: Timings = {};
let output: Output | undefined;
const outputReady = once(port, 'message').then(([message]): Output => (output = message));

async function timed<T>(stage: string, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  timings[stage] = (timings[stage] ?? 0) + performance.now() - start;
  return result;
}

function* allBlocks(): Generator<CodeBlock> {
  for (const page of pages) yield* blocksOf(readPage(page));
}

async function writeHighlights(): Promise<void> {
  const { html } = await highlightAll(allBlocks(), settings.cacheDir);
  writeFileSync(dataPath(HIGHLIGHTS_FILE), JSON.stringify([...html]));
}

async function writeMarkdownCopies(): Promise<void> {
  const { sources } = readReport();
  const waiting: [name: string, text: string][] = [];
  let lastFolder = '';
  const flush = ({ outDir }: Output): void => {
    for (const [name, text] of waiting.splice(0)) {
      const file = join(outDir, name);
      if (dirname(file) !== lastFolder) mkdirSync(dirname(file), { recursive: true });
      lastFolder = dirname(file);
      writeFileSync(file, text);
    }
  };
  for (const page of pages) {
    waiting.push([page.markdownFile, await timed('markdown', () => markdownCopy(page, settings, sources))]);
    if (output || waiting.length >= MAX_WAITING_COPIES) flush(await outputReady);
    // Lets messages from Astro and Pagefind in.
    await breathe();
  }
  flush(await outputReady);
}

async function copyAssets(): Promise<void> {
  const { outDir } = await outputReady;
  if (existsSync(dataPath('assets'))) copyTree(dataPath('assets'), join(outDir, 'assets'));
}

await timed('highlight', writeHighlights);
send({ type: 'highlighted' });
// From here on Astro's one thread is the longest path. Only on Linux is a priority a thread's own; Pagefind inherits it.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
await Promise.all([timed('search', () => writeSearchIndex(outputReady)), writeMarkdownCopies(), copyAssets()]);
send({ type: 'done', timings });
