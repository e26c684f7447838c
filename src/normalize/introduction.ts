// The home page's introduction. A README needs no title and often lies outside the sources, so it is read apart.
import { join, relative, resolve, sep } from 'node:path';
import type { Introduction } from '../model/article.ts';
import { RECORD_FORMAT_VERSION } from '../model/constants.ts';
import { clip } from '../model/labels.ts';
import { isWithin } from '../system/paths.ts';
import { type Asset, SourceError } from './api.ts';
import { identifyHeadings } from './link/anchors.ts';
import { type Catalog, type Lookup, lookupIn, pathKey } from './link/catalog.ts';
import { documentPath } from './link/documents.ts';
import { toHtml } from './link/html.ts';
import { imageSources } from './link/images.ts';
import { Linker } from './link/linker.ts';
import { parseMarkup } from './markup/index.ts';
import { Log, Rejection } from './page.ts';
import { decode } from './read/decode.ts';
import { toRawFile } from './read/reader.ts';
import { attempt } from './sources/access.ts';
import { loadFile, type SourceFile } from './sources/file.ts';
import { separateImages } from './sources/images.ts';
import { openSources, type Source } from './sources/open.ts';
import { type Block, findAll, isElement, type Node, plainText } from './tree.ts';

type Origin = Pick<SourceFile, 'source' | 'file'>;

/** Best first. */
const INTRODUCTION_FILES = [/^readme(?:\.md|\.markdown|\.txt)?$/i, /^index\.md$/i];

const pathIn = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/');

/** A README or index at the top of a source, unless it is an API's page. */
function findOrigin(files: SourceFile[]): Origin | undefined {
  const isProse = ({ source, result }: SourceFile): boolean =>
    !source.isExtra && (result.type === 'article' || result.type === 'rejected' || 'toc' in result);
  return INTRODUCTION_FILES.flatMap((name) => files.filter(({ file }) => name.test(file))).find(isProse);
}

function namedOrigin(path: string): Origin {
  const [source] = openSources([{ path }]) as [Source];
  return { source, file: source.files[0] ?? '' };
}

/** Badges are pictures of other sites, which would show as rows of links. */
function withoutBadges<Item extends Node>(nodes: Item[]): Item[] {
  return nodes.flatMap((node): Item[] => {
    if (!isElement(node)) return [node];
    if (node.tagName === 'img') return /^(?:https?:)?\/\//i.test(String(node.properties.src)) ? [] : [node];
    const children = withoutBadges(node.children);
    const isEmpty = !plainText(children) && findAll(children, 'img').length === 0;
    return isEmpty && /^(?:a|p)$/.test(node.tagName) ? [] : [{ ...node, children }];
  });
}

/** Its relative links lead into whichever source holds their file. */
function lookupFrom(origin: Source, sources: Source[], catalog: Catalog): Lookup {
  const lookup = lookupIn(catalog);
  const ownKeys = pathKey(origin.name, '');
  return (table, key) => {
    if (table !== 'documentByPath' || !key.startsWith(ownKeys)) return lookup(table, key);
    const path = resolve(origin.root.toLowerCase(), key.slice(ownKeys.length));
    const keys = sources.map(({ name, root }) => pathKey(name, pathIn(root.toLowerCase(), path)));
    return keys.map((each) => lookup(table, each)).find(Boolean);
  };
}

/** Lets the pages at and below the introduction's folder link to it. */
function addToCatalog({ source, file }: Origin, sources: Source[], catalog: Catalog): void {
  for (const { name, root } of sources.filter(({ root }) => isWithin(root, source.root))) {
    const key = pathKey(name, documentPath(pathIn(root, join(source.root, file))));
    if (!catalog.documentByPath.has(key)) catalog.documentByPath.set(key, { page: '/' });
  }
}

interface Introduced {
  introduction: Introduction;
  assets: Asset[];
}

function read(origin: Origin, sources: Source[], catalog: Catalog): Introduced {
  const { source, file } = origin;
  const log = new Log();
  const raw = toRawFile(decode(loadFile(source, file), log), log);
  const blocks = withoutBadges(parseMarkup(raw.lines.slice(raw.bodyStart), raw.bodyStart + 1, log));
  const first = blocks.find(({ tagName }) => /^h[12]$/.test(tagName));
  const heading = first?.tagName === 'h1' ? first : undefined;
  const body: Block[] = blocks.filter((block) => block !== heading);

  const { images } = separateImages([{ source, file, result: { images: imageSources(body) } }]);
  for (const [key, image] of images.found) catalog.image.set(key, image);
  addToCatalog(origin, sources, catalog);
  const context = { lookup: lookupFrom(source, sources, catalog), id: '', header: '' };
  const linker = new Linker(context, [{ source: source.name, file, log }], identifyHeadings(body, raw.anchors));
  const introduction: Introduction = {
    formatVersion: RECORD_FORMAT_VERSION,
    title: plainText(heading ?? []) || (raw.metadata.get('title')?.value ?? ''),
    summary: clip(plainText(body.find((block) => block.tagName === 'p' && plainText(block)) ?? [])),
    html: toHtml(linker.link(body), 2),
  };
  return { introduction, assets: images.assets };
}

/** Reads the file that was named, else one that it finds. Call it before the pages are linked. */
export function introduce(
  named: string | undefined,
  files: SourceFile[],
  sources: Source[],
  catalog: Catalog,
): Introduced | undefined {
  const origin = named ? namedOrigin(named) : findOrigin(files);
  const result = origin && attempt(() => read(origin, sources, catalog));
  if (!(result instanceof Rejection)) return result;
  if (named) throw new SourceError(`Cannot read the introduction ${named}: ${result.message}`);
  return undefined;
}
