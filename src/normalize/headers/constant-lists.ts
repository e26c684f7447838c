// The constants of each header that has pages or lists codes, and the catalog keys by which prose links to them.

import type { Comment, Declaration, Declarations, Header } from '../../declarations/facts.ts';
import { entryAnchor } from '../../model/anchor.ts';
import { withPaths } from '../../model/constant-pages.ts';
import { CONSTANTS_FORMAT_VERSION } from '../../model/constants.ts';
import type { Constant, ConstantKind, ConstantList } from '../../model/declared.ts';
import { numberOf, valuesDiffer } from '../../model/literals.ts';
import { compareText } from '../lists.ts';
import { Log } from '../page.ts';
import { plainText } from '../tree.ts';
import { type Library, prefer } from './choose.ts';
import { entryBlocks } from './comments/index.ts';
import { slugOf } from './files.ts';

/** The id of the record that shows a declaration. */
type RecordOf = (header: Header, declaration: Declaration) => string | undefined;

const WIN32_ERROR_LISTS = new Set(['winerror.h', 'lmerr.h']);
/** In those lists, the parts that codes are built from and the ends of their ranges. */
const NO_CODE = /^_|^(?:FACILITY|SEVERITY)_|_(?:BASE|MASK|FIRST|LAST|BIT)$|^MAX_/;
const MIN_CODES_IN_LIST = 5;

function kindOf({ name: file }: Header, { name, value, valueType = '' }: Declaration): ConstantKind {
  // The same file numbers the messages of the blue screen, from 0x40000000.
  if (file === 'bugcodes.h') return (numberOf(value) ?? 0n) >> 28n === 4n ? 'other' : 'bugcheck';
  if (/^(?:NTSTATUS|NDIS_STATUS)$/.test(valueType)) return 'status';
  if (/^(?:HRESULT|SCODE)$/.test(valueType)) return 'error';
  if (NO_CODE.test(name)) return 'other';
  if (file === 'ntstatus.h' && /^STATUS_(?!SEVERITY_)/.test(name)) return 'status';
  return WIN32_ERROR_LISTS.has(file) ? 'error' : 'other';
}

function definitionOf({ syntax }: Declaration): string | undefined {
  const text = syntax
    .replace(/^#\s*define\s+\w+/, '')
    .replace(/[\s\\]+/g, ' ')
    .trim();
  const withoutCast = text.replace(/^\(*\s*\w+\s*[()](?=\s*-?\d)/, '').replace(/[()\s]/g, '');
  // A suffix such as `i8` tells of a narrow type, which the value does not.
  return numberOf(withoutCast) === undefined || /i(?:8|16|32)/i.test(withoutCast) ? text : undefined;
}

/** A single word beside a constant is mostly a mark for a tool. */
function meaningOf(comment: Comment | undefined): string | undefined {
  const text = plainText(entryBlocks(comment, 1, new Log()));
  return /[a-z]{2}.* .*[a-z]{2}/i.test(text.slice(0, 200)) ? text : undefined;
}

function constantsOf(header: Header, declarations: Declaration[], recordOf: RecordOf): Constant[] {
  const all = declarations.flatMap((declaration): Constant[] => {
    const { kind, name, value, line, members = [], target, comment } = declaration;
    const message = declaration.message ?? (kind === 'constant' ? meaningOf(comment) : undefined);
    const id = recordOf(header, declaration);
    if (kind === 'constant' && value !== undefined)
      return [
        { name, kind: kindOf(header, declaration), value, definition: definitionOf(declaration), message, id, line },
      ];
    if (kind !== 'enum' || target) return [];
    return members.flatMap((member) =>
      member.value === undefined
        ? []
        : [{ name: member.name, kind: 'other', value: member.value, enumeration: name || undefined, id, line }],
    );
  });
  // A name that the header defines anew has no one value.
  return [...Map.groupBy(all, ({ name }) => name).values()].flatMap((same) =>
    same.some(({ value }) => valuesDiffer(value, same[0]?.value)) ? [] : same.slice(0, 1),
  );
}

function listsCodes(constants: Constant[], { name }: Header): boolean {
  const codes = constants.filter(({ kind }) => kind !== 'other').length;
  const isKnownList = ['ntstatus.h', 'bugcodes.h'].includes(name) || WIN32_ERROR_LISTS.has(name);
  return isKnownList || (codes >= MIN_CODES_IN_LIST && codes * 2 > constants.length);
}

/** Of headers that share a name, the one that a kernel-mode driver would get. */
function foremost(namesakes: Header[], library: Library): Header {
  let headers = prefer(namesakes, (header) => !header.superseded);
  headers = prefer(headers, (header) => !library.isFallback(header));
  headers = prefer(headers, (header) => header.framework !== 'UMDF');
  return prefer(headers, (header) => header.mode === 'kernel')[0] as Header;
}

/** Sorted by slug. `slugs` are the headers that have pages. */
export function constantLists(
  headers: Header[],
  library: Library & Pick<Declarations, 'declaredIn'>,
  slugs: Set<string>,
  recordOf: RecordOf,
): ConstantList[] {
  const lists = [...Map.groupBy(headers, slugOf)].flatMap(([slug, namesakes]): ConstantList[] => {
    const header = foremost(namesakes, library);
    const constants = constantsOf(header, library.declaredIn(header), recordOf);
    if (constants.length === 0 || !(slugs.has(slug) || listsCodes(constants, header))) return [];
    const { name, source, file } = header;
    return [{ formatVersion: CONSTANTS_FORMAT_VERSION, slug, header: name, source, file, constants }];
  });
  return lists.sort((first, second) => compareText(first.slug, second.slug));
}

/** Where a constant is repeated, these are the headers that it is known from. */
const BEST_KNOWN = ['ntstatus', 'winerror', 'bugcodes', 'wdm', 'ntddk', 'ntifs', 'ntdef'];

/**
 * Each constant's address, by its name. One that several lesser headers have is also under `<slug>/NAME`, for the
 * pages of each header. One whose values differ is only there.
 */
export function constantKeys(lists: ConstantList[]): [string, string][] {
  const places = lists.flatMap((list) => withPaths(list).map((place) => ({ ...place, slug: list.slug })));
  type Place = (typeof places)[number];
  const addressOf = ({ path, constant: { name, id, enumeration } }: Place): string =>
    id && enumeration ? `/api/${id}/#${entryAnchor('member', name)}` : `${path}#${name}`;
  return [...Map.groupBy(places, ({ constant }) => constant.name)].flatMap(([name, same]): [string, string][] => {
    const first = same[0] as Place;
    const byHeader = (place: Place): [string, string] => [`${place.slug}/${name}`, addressOf(place)];
    if (same.some(({ constant }) => valuesDiffer(constant.value, first.constant.value))) return same.map(byHeader);
    const described = prefer(same, ({ constant }) => constant.id !== undefined);
    const known = BEST_KNOWN.map((slug) => described.find((place) => place.slug === slug)).find(Boolean);
    const general: [string, string] = [name, addressOf(known ?? described[0] ?? first)];
    return known || same.length === 1 ? [general] : [general, ...described.map(byHeader)];
  });
}
