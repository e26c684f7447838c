import type { CodeBlock } from './blocks.ts';

/** Shiki is loaded by the first block. */
export async function highlighted({ code, language }: CodeBlock): Promise<string> {
  return (await import('./highlighter.ts')).highlight(code, language);
}

export function codeBlock(html: string): string {
  return `<pre class="shiki" tabindex="0"><code>${html}</code></pre>`;
}

/** The page's script adds the copy button, which would do nothing without it. */
export function codeFrame(html: string): string {
  return `<div class="code">${codeBlock(html)}</div>`;
}

/** Links the identifiers in escaped or highlighted code that `hrefOf` has an address for. */
export function linkIdentifiers(html: string, hrefOf: (name: string) => string | undefined): string {
  return html.replace(/<[^>]*>|&\w+;|\w+/g, (token) => {
    const href = /^\w/.test(token) ? hrefOf(token) : undefined;
    return href ? `<a href="${href}">${token}</a>` : token;
  });
}
