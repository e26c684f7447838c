// The text side of includes: their marks, and how a file's text is fitted into the page that includes it.
import { posix } from 'node:path';
import { encodeMarks } from '../../markup/html.ts';
import { Rejection } from '../../page.ts';
import { attribute } from './blocks.ts';

/** The part of a file that is shown as code: lines such as `1-4,9`, a tagged stretch, or all of it. */
interface Snippet {
  language: string;
  range?: string;
  tag?: string;
}

export interface Include {
  path: string;
  code?: Snippet;
}

const VERB = String.raw`(include|code)(?:-([\w+#]+))?`;
const LINK = String.raw`\[[^\]]{0,300}\]\(\s*<?([^)"<>]{1,600})>?(?:\s"[^"]{0,300}")?\)`;
/** `[!INCLUDE [label](path)]`, `[!code-cpp[label](path)]` or `:::code source="path":::`. */
const INCLUDE = new RegExp(String.raw`\[!${VERB}\s*${LINK}\s*\]|:::\s?code\s(.{1,1000}?):::`, 'gi');
const ADDRESS = /(\]\(|\s(?:href|src|source)=")(?![a-z]+:|[/#~])(?=[^\s)"])/gi;

function parseInclude([, verb, language = '', target = '', attributes]: string[]): Include {
  if (attributes) {
    const [path = '', language = '', range, tag] = ['source', 'language', 'range', 'id'].map((name) =>
      attribute(attributes, name),
    );
    return { path, code: { language, range, tag } };
  }
  const [, path = '', selector = ''] = /^([^?#]*)(.*)$/.exec(target.trim()) ?? [];
  if (verb?.toLowerCase() === 'include') return { path };
  const range = /(?:^#L|range=)(\d[\dL,-]*)/i.exec(selector)?.[1]?.replace(/L/gi, '');
  return { path, code: { language, range, tag: range ? undefined : /(?:^#|name=)([\w-]+)/.exec(selector)?.[1] } };
}

export function includedPaths(line: string): string[] {
  return [...line.matchAll(INCLUDE)].map((match) => parseInclude(match).path);
}

/** Puts each include's text in its place: as blocks under the line's indent and quote marks, or inside a table's row. */
export function replaceIncludes(line: string, textOf: (include: Include) => string): string {
  const opening = /^[\s>]*(?:(?:[-*+]|\d+\.) +)?/.exec(line)?.[0] ?? '';
  const indent = opening.replace(/[^\s>]/g, ' ');
  const isRow = line[opening.length] === '|';
  return line.replace(INCLUDE, (...match) => {
    const text = textOf(parseInclude(match)).trim();
    if (isRow) return text.replace(/\n\s*\n/g, '<br>').replaceAll('\n', ' ');
    const isAlone = match[0].length === line.trimEnd().length - opening.length;
    const padding = isAlone && !opening.trim() ? '\n' : '';
    return (padding + text + padding).replaceAll('\n', `\n${indent}`);
  });
}

export function withoutHeader(text: string): string {
  return text.replace(/^\s*---+ *\n(?=[\w.]+ *:).*?\n---+ *(?:\n|$)/s, '');
}

/** An included file's relative addresses start at its own folder, which `way` leads to. */
export function withRebasedLinks(text: string, way: string): string {
  return way ? text.replace(ADDRESS, (opening) => `${opening}${posix.normalize(way)}/`) : text;
}

function selectLines(lines: string[], { range, tag }: Snippet): string[] {
  if (range) {
    return range.split(',').flatMap((part) => {
      const [first, last = first] = part.split('-');
      return lines.slice(Number(first) - 1, last ? Number(last) : undefined);
    });
  }
  if (!tag) return lines;
  const isMark = (line: string, slash: string): boolean =>
    [tag, `snippet${tag}`].some((name) => line.toLowerCase().includes(`<${slash}${name.toLowerCase()}>`));
  const start = lines.findIndex((line) => isMark(line, ''));
  const end = lines.findIndex((line) => isMark(line, '/'));
  if (start < 0 || end < start) throw new Rejection(`It has no part named ${tag}.`);
  return lines.slice(start + 1, end);
}

/** As HTML, which no line of the code can end as it could a fence. */
export function snippetOf(text: string, snippet: Snippet): string {
  const code = selectLines(text.split('\n'), snippet).join('\n');
  const escaped = encodeMarks(code, /[&<`~#\n]/g);
  return `<pre><code class="language-${snippet.language.replace(/[^\w+#-]/g, '')}">${escaped}</code></pre>`;
}
