export interface Line {
  /** As written, less the space at its end. */
  raw: string;
  /** Trimmed. */
  text: string;
  number: number;
}

/** The cells of a tab-separated or `a | b |` row. */
export function cellsOf({ text }: Line): string[] | undefined {
  const isPiped = text.endsWith('|') && text.indexOf('|') < text.length - 1;
  const cells = isPiped ? text.replace(/^\||\|$/g, '').split('|') : text.split('\t');
  return cells.length > 1 ? cells.map((cell) => cell.trim()) : undefined;
}

export function isRuleRow({ text }: Line): boolean {
  return text.includes('|') && /^[\s|:-]+$/.test(text);
}
