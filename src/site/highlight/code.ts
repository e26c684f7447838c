import { existsSync } from 'node:fs';
import { dataPath, hasData, readData } from '../data.ts';
import { blockKey, type CodeBlock, HIGHLIGHTS_FILE } from './blocks.ts';

let known: Map<string, string> | undefined;

/** Looks a block up in what the build's worker prepared. Guides and the dev server highlight on demand. */
export async function highlighted(block: CodeBlock): Promise<string> {
  known ??= new Map(
    hasData() && existsSync(dataPath(HIGHLIGHTS_FILE)) ? readData<[string, string][]>(HIGHLIGHTS_FILE) : [],
  );
  const key = blockKey(block);
  let html = known.get(key);
  if (html === undefined) {
    const { highlight } = await import('./highlighter.ts');
    html = await highlight(block.code, block.language);
    known.set(key, html);
  }
  return html;
}

/** The page's script adds the copy button, which would do nothing without it. */
export function codeFrame(html: string): string {
  return `<div class="code"><pre class="shiki" tabindex="0"><code>${html}</code></pre></div>`;
}

/** Links the identifiers in escaped or highlighted code that `hrefOf` has an address for. */
export function linkIdentifiers(html: string, hrefOf: (name: string) => string | undefined): string {
  return html.replace(/<[^>]*>|&\w+;|\w+/g, (token) => {
    const href = /^\w/.test(token) ? hrefOf(token) : undefined;
    return href ? `<a href="${href}">${token}</a>` : token;
  });
}
