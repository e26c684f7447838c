// The code of a use, highlighted, with its names linked and the call marked.
import type { Use } from '../../model/use.ts';
import { highlighted, linkIdentifiers } from './highlight/code.ts';
import { apiPath, joinBase } from './paths.ts';

/** Lines of HTML. Those of a long function that are far from the use are folded away. */
export interface UseView {
  above: string[];
  shown: string[];
  below: string[];
}

const MAX_UNFOLDED = 60;
const LINES_BEFORE = 12;
const LINES_WHEN_FOLDED = 32;

/** One function is shown on the page of each API that it calls. */
const highlights = new Map<string, Promise<string>>();

function highlightOnce(code: string): Promise<string> {
  const html = highlights.get(code) ?? highlighted({ code, language: 'c' });
  highlights.set(code, html);
  return html;
}

const marked = (html: string, name: string): string =>
  html.replace(/<[^>]*>|&\w+;|\w+/g, (token) => (token === name ? `<mark>${token}</mark>` : token));

export async function useView({ code, line, firstLine, written, links }: Use, base: string): Promise<UseView> {
  const hrefOf = (name: string): string | undefined =>
    Object.hasOwn(links, name) ? joinBase(base, apiPath(links[name] as string)) : undefined;
  const lines = linkIdentifiers(await highlightOnce(code), hrefOf).split('\n');
  // A callback's line may be that of its declaration, which is not in the code.
  const at =
    lines[line - firstLine] === undefined ? lines.findIndex((each) => each.includes(written)) : line - firstLine;
  if (at >= 0) lines[at] = marked(lines[at] ?? '', written);
  if (lines.length <= MAX_UNFOLDED) return { above: [], shown: lines, below: [] };
  const start = Math.max(0, Math.min(at - LINES_BEFORE, lines.length - LINES_WHEN_FOLDED));
  const end = start + LINES_WHEN_FOLDED;
  return { above: lines.slice(0, start), shown: lines.slice(start, end), below: lines.slice(end) };
}
