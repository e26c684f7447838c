// What the stages have to say. They never print: the terminal, or Astro's logger, listens here.

export type Message =
  { type: 'info' | 'warning'; text: string } | { type: 'progress'; stage: string; done: number; total: number };

let listener = (_message: Message): void => {};

export function listenToMessages(newListener: (message: Message) => void): void {
  listener = newListener;
}

export function emit(message: Message): void {
  listener(message);
}

export function inform(text: string): void {
  emit({ type: 'info', text });
}

export function warn(text: string): void {
  emit({ type: 'warning', text });
}

const PROGRESS_INTERVAL_MS = 100;
let lastProgress = performance.now();

/** Cheap enough to call for every item. */
export function reportProgress(stage: string, done: number, total: number): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  emit({ type: 'progress', stage, done, total });
}
