// Finds the API's name in what people paste: an address, a page title, a call.
import type { ApiKind } from '../../model/record.ts';

export type Filters = Partial<Record<'kind' | 'header' | 'framework', string>>;

export interface NameQuery {
  name: string;
  /** These two decide between APIs of one name. The header is squashed and has no extension. */
  header?: string;
  kinds?: ApiKind[];
}

/** The second letter of a Microsoft Learn file name, as in `nf-wdfdevice-wdfdevicecreate`. */
const LEARN_KINDS: Record<string, NameQuery['kinds']> = {
  f: ['function', 'method', 'macro'],
  c: ['callback'],
  s: ['struct', 'union'],
  e: ['enum'],
  n: ['interface'],
  l: ['class'],
  i: ['ioctl'],
};
const LEARN_TITLE =
  /^(\S+) (?:(?:callback )?function|callback|method|macro|structure|union|enumeration|interface|class|IOCTL)(?: \((\S+)\.h\).*)?$/;

/** Only the letters and digits, in lower case: what all spellings of a name have in common. */
export function squash(text: string): string {
  // Nearly every name is of this sort, and the index squashes them all.
  if (/^\w+$/.test(text)) return text.toLowerCase().replaceAll('_', '');
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function parseAddress(address: string): NameQuery {
  const segments = decode(address.replace(/[?#].*/s, ''))
    .split(/[/\\]/)
    .map((segment) => segment.replace(/\.(md|html?|aspx)$/i, ''))
    .filter((segment) => segment !== '' && segment !== 'index');
  const file = segments.at(-1) ?? '';
  const folder = segments.at(-2)?.replace(/\.h$/i, '');
  const [, letter, rest] = /^n([a-z])-(.+)$/i.exec(file) ?? [];
  if (!letter || !rest) return { name: file, header: folder && squash(folder) };

  // The file's name repeats the header, in which older editions write `-` for `_`.
  const repeatsFolder =
    folder && squash(rest.slice(0, folder.length)) === squash(folder) && rest[folder.length] === '-';
  const headerLength = repeatsFolder ? folder.length : rest.indexOf('-');
  return {
    name: rest.slice(headerLength + 1).replace(/\(.*|[~-]r\d+$/, ''),
    header: squash(rest.slice(0, Math.max(headerLength, 0))),
    kinds: LEARN_KINDS[letter.toLowerCase()],
  };
}

export function isAddress(text: string): boolean {
  return /^\S*[/\\]\S*$|^n[a-z]-\S+$/i.test(text) && !/^i\/o$/i.test(text);
}

export function parseQuery(input: string): NameQuery {
  const text = input.trim();
  if (isAddress(text)) return parseAddress(text);
  const [, name, header] = LEARN_TITLE.exec(text) ?? [];
  if (name && /[A-Z].*[A-Z]|_/.test(name)) return { name, header: header && squash(header) };
  return { name: text.replace(/\(\);?$/, '') };
}
