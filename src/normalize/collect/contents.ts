// A table of contents for each folder of articles: the source's own, with any pages that it lacks.

import { posix } from 'node:path';
import { articlePath } from '../../model/addresses.ts';
import type { Contents, ContentsEntry } from '../../model/article.ts';
import { RECORD_FORMAT_VERSION } from '../../model/constants.ts';
import { fitPath } from '../../system/file-names.ts';
import { type GroupedArticle, safePath } from '../group/articles.ts';
import type { Lookup } from '../link/catalog.ts';
import type { LinkContext } from '../link/context.ts';
import { resolveLink } from '../link/resolve.ts';
import { claimName } from '../lists.ts';
import { isSafeAddress } from '../markup/safe-address.ts';
import { slugify } from '../read/identity.ts';
import type { TocEntry } from '../read/toc.ts';
import type { SourceFile } from '../sources/file.ts';
import type { Source } from '../sources/open.ts';

export interface Table {
  contents: Contents;
  /** The articles that have their place here. */
  articles: GroupedArticle[];
}

const TOC_FILE = /(?:^|\/)toc\.(?:ya?ml|json|md)$/i;

/** With a slash at its end, or empty. */
const folderOf = (file: string): string => file.slice(0, file.lastIndexOf('/') + 1);

function linked(toc: TocEntry[], context: LinkContext): ContentsEntry[] {
  return toc.flatMap(({ label, href, entries: below }) => {
    const target = href && isSafeAddress(href) ? resolveLink(href, label, context) : undefined;
    const entries = linked(below, context);
    const entry = { label, href: target?.href.startsWith('#') ? undefined : target?.href };
    if (entries.length > 0) return [{ ...entry, entries }];
    return entry.href ? [entry] : [];
  });
}

function addressesIn(entries: ContentsEntry[]): (string | undefined)[] {
  return entries.flatMap(({ href, entries: below = [] }) => [href, ...addressesIn(below)]);
}

/** The nearest folder with a table. The table at the top of a source rarely lists what is in its folders. */
function homeOf(article: GroupedArticle, listed: Map<string, Set<string | undefined>>): string {
  const { file } = article.files[0];
  const above = [...listed.keys()].filter((folder) => file.startsWith(folder)).sort((a, b) => b.length - a.length);
  const lists = (folder: string): boolean => listed.get(folder)?.has(articlePath(article.path)) === true;
  return above.find(lists) ?? (above[0] || file.slice(0, file.indexOf('/') + 1));
}

function tablesOf(source: Source, articles: GroupedArticle[], tocs: SourceFile[], lookup: Lookup): Table[] {
  const stated = new Map<string, ContentsEntry[]>();
  for (const { file, result } of tocs.filter((toc) => toc.source === source)) {
    const context = { lookup, id: '', header: '', place: { source: source.name, file } };
    if (result.type === 'navigation') stated.set(folderOf(file), linked(result.toc ?? [], context));
  }
  const listed = new Map([...stated].map(([folder, entries]) => [folder, new Set(addressesIn(entries))]));
  return [...Map.groupBy(articles, (article) => homeOf(article, listed))].map(([folder, own]) => {
    const entries = stated.get(folder) ?? [];
    const unlisted = own
      .map(({ path, head }) => ({ label: head.title, href: articlePath(path) }))
      .filter(({ href }) => !listed.get(folder)?.has(href));
    const others = entries.length > 0 && unlisted.length > 0 ? [{ label: 'Other pages', entries: unlisted }] : unlisted;
    const index = own.find(({ files }) => files[0].file.toLowerCase() === `${folder.toLowerCase()}index.md`);
    const contents: Contents = {
      formatVersion: RECORD_FORMAT_VERSION,
      path: folder ? safePath(folder.slice(0, -1)) : slugify(source.name) || 'articles',
      title: index?.head.title ?? (folder ? (entries[0]?.label ?? posix.basename(folder)) : source.name),
      source: source.name,
      articles: own.length,
      entries: [...entries, ...others],
    };
    return { contents, articles: own };
  });
}

export function buildTables(articles: GroupedArticle[], files: SourceFile[], lookup: Lookup): Table[] {
  const tocs = files.filter(({ file }) => TOC_FILE.test(file));
  const tables = [...Map.groupBy(articles, (article) => article.files[0].source)].flatMap(([source, own]) =>
    tablesOf(source, own, tocs, lookup),
  );
  const taken = new Set<string>();
  for (const { contents } of tables) contents.path = fitPath(claimName(contents.path, taken));
  return tables;
}
