import { textOf } from '../html.ts';

export interface CodeBlock {
  code: string;
  language: string;
}

/** Reads the content of a `<pre>`. */
export function parseBlock(inner: string): CodeBlock {
  const language = /^<code class="language-([^" ]+)/.exec(inner)?.[1] ?? '';
  return { code: textOf(inner, '\n'), language };
}
