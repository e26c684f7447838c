// Where each file is published, and the catalog entries by which links find it.

import { basename, posix } from 'node:path';
import { articlePath } from '../../model/addresses.ts';
import { LEARN, LEARN_FOLDERS, PAGE_FILE } from '../link/address.ts';
import type { Catalog } from '../link/catalog.ts';
import {
  anchorsKey,
  canonicalUrl,
  documentPath,
  fileKey,
  folderKey,
  isCurrentLearnPage,
  movedKey,
  urlKey,
} from '../link/documents.ts';
import type { MergeTask } from '../run/merge-files.ts';
import type { SourceFile } from '../run/read-files.ts';
import type { Edition } from './editions.ts';
import { findMounts, type Mount } from './mounts.ts';
import type { Source } from './open.ts';
import { type Redirections, readRedirections } from './redirections.ts';

/** A page of the generated reference is found by its UID instead, whatever its path. */
function isDocument({ file, result }: SourceFile): boolean {
  return result.type === 'article' || (result.type === 'page' && !PAGE_FILE.test(posix.basename(file)));
}

/** A page that was saved from a browser has a name of its reader's choice. */
function isPublishedByPath(file: SourceFile): boolean {
  return isDocument(file) && /\.md$/i.test(file.file);
}

function redirectionsOf(source: Source, files: SourceFile[]): Redirections {
  const redirections = readRedirections(source);
  for (const { file, result } of files) {
    if (result.type === 'navigation' && result.movedTo) redirections.set(file, result.movedTo);
  }
  return redirections;
}

/** Where pages have moved to is as telling as a link. */
function withMoves(links: string[], redirections: Redirections): string[] {
  const moves = [...redirections.values()].flatMap((to) => canonicalUrl(to) ?? []).filter(isCurrentLearnPage);
  return moves.length > 0 ? [...new Set([...links, ...moves])].sort() : links;
}

function mountsOf(source: Source, files: SourceFile[], edition: Edition | undefined, links: string[]): Mount[] {
  if (source.publicUrl) return [{ folder: '', url: source.publicUrl.replace(/\/?$/, '/') }];
  const paths = files.filter(isPublishedByPath).map(({ file }) => documentPath(file));
  if (paths.length > 0) return source.isFile ? [] : findMounts(paths, links);
  return edition?.family ? [{ folder: '', url: LEARN + LEARN_FOLDERS[edition.family] }] : [];
}

export class Addresses {
  private readonly sources = new Map<Source, { mounts: Mount[]; redirections: Redirections }>();

  constructor(files: SourceFile[], editions: Map<Source, Edition>) {
    const links = [...new Set(files.flatMap(({ result }) => result.learnLinks ?? []))].sort();
    for (const [source, own] of Map.groupBy(files, (file) => file.source)) {
      const redirections = redirectionsOf(source, own);
      const mounts = mountsOf(source, own, editions.get(source), withMoves(links, redirections));
      this.sources.set(source, { mounts, redirections });
    }
  }

  /** A page's public address, when there is no doubt of it. */
  publicUrl(file: SourceFile): string | undefined {
    const mount = isPublishedByPath(file) ? this.mountOf(file.source, file.file) : undefined;
    if (!mount) return undefined;
    const path = file.file.slice(mount.folder.length).toLowerCase();
    const parts = path.replace(/(?:(?<=^|\/)index)?\.md$/, '').split('/');
    return mount.url + parts.map(encodeURIComponent).join('/');
  }

  addTo(catalog: Catalog, tasks: MergeTask[]): void {
    const add = (key: string, value: string): void => {
      if (!catalog.has(key)) catalog.set(key, value);
    };
    for (const { api, article, files } of tasks) {
      const page = article ? articlePath(article) : api?.id;
      if (!page) continue;
      const anchors = files[0]?.result.anchors;
      if (anchors) add(anchorsKey(page), anchors);
      for (const { source, file } of files.filter(isDocument)) {
        for (const key of this.keysOf(source, file)) add(key, page);
        add(folderKey(source.name, posix.dirname(file).toLowerCase()), 'read');
      }
    }
    for (const [source, { mounts, redirections }] of this.sources) {
      const published = mounts.find(({ folder }) => !folder)?.url ?? source.root;
      for (const name of [basename(source.root), basename(published)])
        add(folderKey(source.name, `../${name.toLowerCase()}`), 'own');
      for (const [from, to] of redirections) for (const key of this.keysOf(source, from)) add(movedKey(key), to);
    }
  }

  private keysOf(source: Source, file: string): string[] {
    const mount = this.mountOf(source, file);
    const url = mount && canonicalUrl(mount.url + file.slice(mount.folder.length));
    return [fileKey(source.name, documentPath(file)), ...(url ? [urlKey(url)] : [])];
  }

  private mountOf(source: Source, file: string): Mount | undefined {
    return this.sources.get(source)?.mounts.find(({ folder }) => file.toLowerCase().startsWith(folder));
  }
}
