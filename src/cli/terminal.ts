import { formatNumber } from '../model/labels.ts';

import type { Message } from '../system/messages.ts';

/** Progress and warnings go to stderr, so that stdout holds results alone. */
const { stderr } = process;

/** A terminal redraws one line; a log file gets a new one now and then. */
const PROGRESS_INTERVAL_MS = stderr.isTTY ? 0 : 5000;
let lastProgress = performance.now();
let progressShown = false;

export function log(message: string): void {
  clearProgress();
  stderr.write(`${printable(message)}\n`);
}

export function showMessage(message: Message): void {
  if (message.type === 'progress') showProgress(message.stage, message.done, message.total);
  else log(message.type === 'warning' ? `warning: ${message.text}` : message.text);
}

function showProgress(stage: string, done: number, total: number): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  const line = `${stage}: ${formatNumber(done)} of ${formatNumber(total)}`;
  stderr.write(stderr.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
  progressShown = stderr.isTTY;
}

function clearProgress(): void {
  if (progressShown) stderr.write('\r\x1b[K');
  progressShown = false;
}

/** Source text is quoted in results and messages, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printText(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text.trimEnd())}\n`);
}
