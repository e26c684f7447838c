import { join, relative, resolve, sep } from 'node:path';
import type { Introduction } from '../../model/article.ts';
import { RECORD_FORMAT_VERSION } from '../../model/constants.ts';
import { clip } from '../../model/labels.ts';
import { isWithin } from '../../system/paths.ts';
import type { Asset } from '../api.ts';
import { identifyHeadings } from '../link/anchors.ts';
import { type Catalog, type Lookup, lookupIn, pathKey } from '../link/catalog.ts';
import { documentPath } from '../link/documents.ts';
import { toHtml } from '../link/html.ts';
import { imageSources } from '../link/images.ts';
import { Linker } from '../link/linker.ts';
import { parseMarkup } from '../markup/index.ts';
import { Log } from '../page.ts';
import { decode } from '../read/decode.ts';
import { toRawFile } from '../read/reader.ts';
import { loadFile, type SourceFile } from '../sources/file.ts';
import { separateImages } from '../sources/images.ts';
import type { Source } from '../sources/open.ts';
import { type Block, findAll, isElement, type Node, plainText } from '../tree.ts';

export type Origin = Pick<SourceFile, 'source' | 'file'>;

const pathIn = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/');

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
    return keys.map((each) => lookup(table, each)).find(Boolean) ?? lookup(table, key);
  };
}

/** Lets the pages at and below the introduction's folder link to it. */
function addToCatalog({ source, file }: Origin, sources: Source[], catalog: Catalog): void {
  for (const { name, root } of sources.filter(({ root }) => isWithin(root, source.root))) {
    const key = pathKey(name, documentPath(pathIn(root, join(source.root, file))));
    if (!catalog.documentByPath.has(key)) catalog.documentByPath.set(key, { page: '/' });
  }
}

export interface Introduced {
  introduction: Introduction;
  assets: Asset[];
}

export function readIntroduction(origin: Origin, sources: Source[], catalog: Catalog): Introduced {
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
