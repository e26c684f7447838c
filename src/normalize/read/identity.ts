import type { ApiKind } from '../../model/record.ts';
import { withoutDeviceName } from '../../system/file-names.ts';
import { type Identity, isType } from '../page.ts';

const UID_KINDS: Record<string, ApiKind> = {
  f: 'function',
  c: 'callback',
  s: 'struct',
  e: 'enum',
  n: 'interface',
  l: 'class',
  i: 'ioctl',
};

const TITLE_KINDS: [RegExp, ApiKind][] = [
  [/^(?:(?:event )?callback(?: function| routine)?|function pointer)$/, 'callback'],
  [/^(?:function|routine)$/, 'function'],
  [/^method$/, 'method'],
  [/^macro$/, 'macro'],
  [/^struct(?:ure)?$/, 'struct'],
  [/^union$/, 'union'],
  [/^enum(?:eration)?$/, 'enum'],
  [/^interface$/, 'interface'],
  [/^class$/, 'class'],
  [/^(?:ioctl|(?:i\/o )?control code)$/, 'ioctl'],
];

/** The kind that the words after a name in a title give, in lower case. */
export function kindOfWords(words: string): ApiKind | undefined {
  return TITLE_KINDS.find(([pattern]) => pattern.test(words))?.[1];
}

export interface Title {
  name: string;
  kind?: ApiKind;
  /** `wdfdevice.h`, from a title that ends in it. */
  headerFile?: string;
}

/** `WdfDeviceCreate function (wdfdevice.h)`, with or without its last two parts. */
export function parseTitle(line: string): Title | undefined {
  const title = line.length < 400 ? line.replace(/\\_/g, '_').replace(/\s+/g, ' ').trim() : '';
  const match = /^([A-Za-z_]\w*(?:::~?\w+)*)(?: ([a-z/ ]+?))?(?: ?\(([\w.-]+\.h(?:pp|xx)?)\))?$/i.exec(title);
  if (!match?.[1]) return undefined;
  const kind = kindOfWords(match[2]?.toLowerCase() ?? '');
  return match[2] && !kind ? undefined : { name: match[1], kind, headerFile: match[3]?.toLowerCase() };
}

const PROCESSOR = /\b(?:x86|x64|amd64|arm(?:32|64\w*)?|ia-?64|itanium)\b/i;

/** `CONTEXT (x86 32-bit)` gives `x86 32-bit`. */
export function processorInTitle(title: string): string | undefined {
  const remarks = Array.from(title.slice(0, 400).matchAll(/ \(([\w -]{1,40})\)/g), ([, remark = '']) => remark);
  return remarks.find((remark) => PROCESSOR.test(remark));
}

/** Safe as one part of a path and of an address, on Windows too. */
export function slugify(name: string): string {
  const slug = name
    .toLowerCase()
    .replaceAll('~', 'destructor-')
    .replace(/[^a-z\d_]+/g, '-')
    .slice(0, 120)
    .replace(/^-|-$/g, '');
  return withoutDeviceName(slug);
}

/** `ndis/Nbl.h (include Ndis.h)` gives `nbl`. */
export function headerSlug(requirement: string): string {
  return slugify(/([\w-]+)\.h(?:pp|xx)?\b/i.exec(requirement.slice(0, 400))?.[1] ?? '');
}

export function identify(header: string, written: string, kind: ApiKind): Identity {
  const name = isType(kind) ? written.replace(/^_+(?=[A-Za-z])/, '') : written;
  const isMethod = kind === 'function' && name.includes('::');
  return { header, name, kind: isMethod ? 'method' : kind, ...(name !== written && { tag: written }) };
}

export interface Uid {
  letter: string;
  header: string;
  /** Without the `~r1` that marks a further copy. */
  path: string;
}

export function parseUid(uid: string): Uid | undefined {
  const match = /^n([a-z]) ?[:.] ?([^.]*)(?:\.(.+?))?(?:~r\d+)?$/i.exec(uid.slice(0, 400).trim());
  return match
    ? { letter: match[1]?.toLowerCase() ?? '', header: slugify(match[2] ?? ''), path: match[3] ?? '' }
    : undefined;
}

/** What a UID says, refined by the page's titles. `apiName` is the name that the header gives a generated tag. */
export function identityFromUid(uid: Uid, titles: Title[], apiName: string): Identity | undefined {
  const uidKind = UID_KINDS[uid.letter];
  if (!uidKind || !slugify(uid.path)) return undefined;
  let written = uid.path.replace(/\.(?![^(]*\))/g, '::');
  // Some functions are filed under a structure that merely precedes them in the header.
  const plain = titles.find(({ name, kind }) => kind !== 'method' && written.endsWith(`::${name}`));
  if (plain && written.startsWith('_')) written = plain.name;
  if (written.startsWith('__MIDL') && /^\w+$/.test(apiName)) written = apiName;
  const refined = titles.find(({ kind }) =>
    uidKind === 'function' ? kind === 'macro' : uidKind === 'struct' && kind === 'union',
  );
  const identity = identify(uid.header, written, refined?.kind ?? uidKind);
  if (/^[\w.]+$/.test(uid.path))
    identity.learnName = `n${uid.letter}-${uid.header}-${uid.path.toLowerCase().replaceAll('.', '-')}`;
  return identity;
}
