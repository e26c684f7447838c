// Sets the annotations of a function's signature apart from its types and names.
import { SIGNATURE_ANNOTATIONS } from '../../../model/sal.ts';

/** `[in, optional]`, which documentation puts into C signatures and no C compiler takes. */
export const BRACKETED_USAGE = /^\[(?:in|out|optional)(?:, ?\w+)*\]\s*/;
const LEADING = new RegExp(`^(?:(?:${SIGNATURE_ANNOTATIONS.source})\\s*)+`);

export interface AnnotatedLine {
  indent: string;
  /** With the space after it. */
  annotation: string;
  rest: string;
}

/** An indented line is a parameter's. The three parts together are the line. */
export function splitAnnotation(line: string): AnnotatedLine {
  const text = line.trimStart();
  const indent = line.slice(0, line.length - text.length);
  const sal = LEADING.exec(text)?.[0] ?? '';
  // An annotation that runs on into the next line stays where it is.
  const isWhole = /^[A-Za-z_]\w*[\s*]+[\w*(]/.test(text.slice(sal.length));
  const annotation = indent && (BRACKETED_USAGE.exec(text)?.[0] ?? (isWhole ? sal : ''));
  return { indent, annotation, rest: text.slice(annotation.length) };
}

/** How many lines at the top hold nothing but annotations. */
export function countLinesAbove(lines: string[]): number {
  const first = lines.findIndex((line) => LEADING.exec(line)?.[0] !== line);
  return Math.max(first, 0);
}
