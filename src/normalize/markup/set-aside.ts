/** Keeps text from a parser or a pattern: it leaves a numbered mark, and is put back afterwards. */
export class SetAside {
  readonly #texts: string[] = [];
  readonly #mark: string;

  /** Input cannot forge a mark that is a control character, since decoding removes those. */
  constructor(mark: string) {
    this.#mark = mark;
  }

  add(text: string): string {
    return `${this.#mark}${this.#texts.push(text) - 1}${this.#mark}`;
  }

  restore(text: string): string {
    const parts = text.split(this.#mark);
    return parts.map((part, index) => (index % 2 ? this.#texts[Number(part)] : part)).join('');
  }
}

/** Changes a line outside its code spans. */
export function outsideCode(line: string, change: (text: string) => string): string {
  if (!line.includes('`')) return change(line);
  const spans = new SetAside('\u0002');
  return spans.restore(change(line.replace(/`[^`]*`/g, (span) => spans.add(span))));
}
