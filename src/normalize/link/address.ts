import { squash } from '../clean/text-key.ts';
import type { LearnFamily } from '../page.ts';

export const LEARN = 'https://learn.microsoft.com';
export const LEARN_FOLDERS: Record<LearnFamily, string> = {
  driver: '/windows-hardware/drivers/ddi/',
  win32: '/windows/win32/api/',
};

/** What an address points at, whatever its spelling. `url` is its public address, where it has one. */
export type Address = { url?: string } & (
  | { type: 'page'; header: string; stem: string }
  | { type: 'header'; header: string }
  | { type: 'former'; id: string }
  | { type: 'number'; number: string }
  | { type: 'name'; name: string }
  | { type: 'fragment'; fragment: string }
  | { type: 'other' }
);

export const MICROSOFT = /^(?:https?:)?\/\/(?:docs|learn|msdn|technet)\.microsoft\.com(?:\/[a-z]{2}-[a-z]{2}(?=\/))?/i;
const API_FOLDER = /^\/(?:windows-hardware\/drivers\/ddi(?:\/content)?|windows\/(?:win32|desktop)\/api)\/(.+)$/i;
const GUID = /(?:^|\/)([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?:\(.*\))?(?:\.aspx|\.xml)?$/i;
const NUMBER = /\/([a-z]{2}\d{6})(?:\(.*\))?(?:\.aspx)?$/i;
export const PAGE_FILE = /^n[a-z]-([\w~.]+?)-(.+?)(?:\.md)?$/i;

export function unescapePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The last parts of a path inside the reference: `wdfdevice/nf-wdfdevice-wdfdevicecreate.md`. */
function referencePath(path: string, ownHeader: string): Address | undefined {
  const parts = path.split('/').filter((part) => part && part !== '.');
  const file = parts.at(-1) ?? '';
  const folder = parts.at(-2);
  const header = (folder && folder !== '..' ? folder : '').toLowerCase();
  const page = PAGE_FILE.exec(file);
  if (page)
    return {
      type: 'page',
      header: header || (page[1] ?? '').toLowerCase(),
      stem: file.replace(/\.md$/i, '').toLowerCase(),
    };
  if (/^index(?:\.md)?$/i.test(file))
    return folder === '..' ? undefined : { type: 'header', header: header || ownHeader };
  return /^\w+$/.test(file) && (!ownHeader || path.endsWith('/'))
    ? { type: 'header', header: file.toLowerCase() }
    : undefined;
}

export function parseAddress(href: string, ownHeader: string): Address {
  if (href.startsWith('#')) return { type: 'fragment', fragment: unescapePath(href.slice(1)) };
  const isAbsolute = /^(?:[a-z]+:)?\/\/|^mailto:/i.test(href);
  const slashed = isAbsolute ? href : href.replaceAll('\\', '/');
  const url = isAbsolute ? slashed.replace(/^\/\//, 'https://') : slashed.startsWith('/') ? LEARN + slashed : undefined;
  if (href.length > 2000 || (url && !MICROSOFT.test(url))) return { type: 'other', url };
  const path = unescapePath((url?.replace(MICROSOFT, '') ?? slashed).replace(/[?#].*/s, ''));

  const uid = /^(?:xref:)?n([a-z])[:.](\w+)\.(.+?)(?<!\.md)$/i.exec(path);
  if (uid)
    return {
      type: 'page',
      header: uid[2]?.toLowerCase() ?? '',
      stem: `n${uid[1]}-${uid[2]}-${uid[3]?.replaceAll('.', '-')}`.toLowerCase(),
    };
  if (/^xref:/i.test(path)) return { type: 'name', name: path.slice(5).replace('.', '::') };
  const inReference = url ? API_FOLDER.exec(path)?.[1] : path;
  const local = inReference ? referencePath(inReference, url ? '' : ownHeader) : undefined;
  if (local) return { ...local, url };
  const guid = GUID.exec(path)?.[1];
  if (guid) return { type: 'former', id: guid.toLowerCase(), url };
  const number = NUMBER.exec(path)?.[1];
  if (number) return { type: 'number', number: number.toLowerCase(), url };
  const location = url ? undefined : /^(\w+)[./]([\w-]+?)(?:\.html?)?$/.exec(path);
  return location ? { type: 'former', id: `${location[1]}.${location[2]}`.toLowerCase() } : { type: 'other', url };
}

/** The part of a page's file name that is the same in every edition's spelling. */
export function stemKey(header: string, stem: string): { letter: string; name: string } {
  const name = squash(stem.slice(3).replace(/~r\d+$/, ''));
  const prefix = squash(header);
  return { letter: stem.charAt(1), name: name.startsWith(prefix) ? name.slice(prefix.length) : name };
}

/** A file's name as Learn spells it. One edition wrote underscores as hyphens, which only the label can undo. */
export function learnStem(header: string, stem: string, label: string): string | undefined {
  const prefix = `${stem.slice(0, 3)}${header}-`;
  const rest = stem.slice(stem.replaceAll('_', '-').startsWith(prefix.replaceAll('_', '-')) ? prefix.length : 3);
  const name = label.toLowerCase().replace('::', '-');
  if (!rest.includes('-') || rest.includes('_') || (stem[1] === 'f' && rest.endsWith(`-${name}`))) return prefix + rest;
  return /^[\w-]+$/.test(name) && squash(name) === squash(rest)
    ? prefix + (rest[0] === '-' && name[0] !== '_' ? '_' : '') + name
    : undefined;
}
