// Members, as code has them: `MajorFunction`, `DRIVER_OBJECT.DriverUnload`, `irpSp->Parameters.Read.Length`.
import { Popularity, type Rows } from '../index/format.ts';
import { squash } from '../query.ts';
import { type Context, eachOnce, type Hit, ranked } from './hit.ts';

/** How surely a member belongs to what stands before it in the query, best first. */
export const Owner = { named: 0, resembled: 1, unasked: 2, other: 3 } as const;

export interface MemberHit extends Hit {
  owner: number;
  /** How many names of the query its path has, from the end. */
  depth: number;
  isWholePath: boolean;
  popularity: number;
  typePage?: number;
}

const SEPARATOR = /\s*(?:->|\.|::|→)\s*/;
/** Tells apart the pages on one type: `FLT_PARAMETERS (for IRP_MJ_READ)`. */
const QUALIFIER = / \([\w ]+\)(?=$|\.|->)/;
const MAX_DEPTH = 12;
/** Code leaves these out. */
const UNNAMED = /^DUMMY(?:UNION|STRUCT)NAME\d*$/;

const namesIn = (path: string): string[] => path.replace(/\[[^\]]*\]/g, '').split(SEPARATOR);
const withoutUnnamed = (names: string[]): string[] =>
  names.filter((name, index) => index === names.length - 1 || !UNNAMED.test(name));

/** Nothing unless the text is a name or a chain of names, as in `&(*Irp).Tail.Overlay.DriverContext[0];`. */
export function parsePath(text: string): string[] | undefined {
  // The debugger writes a type as `nt!_IRP`.
  const names = namesIn(
    text
      .replace(QUALIFIER, squash)
      .replace(/^(?:struct\s+|\w+!)|[&*();]/g, '')
      .trim(),
  );
  if (names.length > 1 && names[0] === '') names.shift();
  return names.length <= MAX_DEPTH && names.every((name) => /^\w+$/.test(name)) ? withoutUnnamed(names) : undefined;
}

/** A variable is often its type cut short: `pDevObj` for `DEVICE_OBJECT`, `stack` for `IO_STACK_LOCATION`. */
function resembles(variable: string, type: string): boolean {
  const pieces = variable.replace(/^(?:l?p|[gm]_)(?=[A-Z])/, '').match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];
  const words = type.toLowerCase().split('_');
  return pieces.length > 0 && pieces.every((piece) => words.some((word) => word.startsWith(piece.toLowerCase())));
}

/** The pages of the types that a chain of names may stand for: by its name, or as a member of that type. */
async function typesOf(context: Context, chain: string[]): Promise<Set<number>> {
  const last = chain.at(-1) ?? '';
  const named = await context.reader.rowsOf('names', squash(last));
  if (chain.length === 1 && named.length > 0) return new Set(named.map(([, page]) => page));
  const members = await findMembers({ ...context, accept: undefined }, chain);
  const best = members.filter(({ owner, depth }) => owner === members[0]?.owner && depth === members[0].depth);
  return new Set(best.flatMap(({ typePage }) => typePage ?? []));
}

function sharedDepth(path: string[], chain: string[]): number {
  let depth = 1;
  const isShared = (at: number): boolean => squash(path.at(-at) ?? '') === squash(chain.at(-at) ?? '');
  while (depth < Math.min(path.length, chain.length) && isShared(depth + 1)) depth++;
  return depth;
}

/** Best first. Where some belong to what the query names, the others are left out. */
export async function findMembers(context: Context, chain: string[]): Promise<MemberHit[]> {
  const name = chain.at(-1) ?? '';
  const rows = await context.reader.rowsOf('members', squash(name));
  const types = new Map<number, Promise<Set<number>>>();
  const ownerOf = async ([, page, , type]: Rows['members'], depth: number): Promise<number> => {
    const before = chain.slice(0, -depth);
    if (before.length === 0) return Owner.unasked;
    if ([type, type.replace(QUALIFIER, '')].map(squash).includes(squash(before.join('')))) return Owner.named;
    if (!types.has(depth)) types.set(depth, typesOf(context, before));
    if ((await types.get(depth))?.has(page)) return Owner.named;
    return resembles(before.at(-1) ?? '', type) ? Owner.resembled : Owner.other;
  };

  const hits: MemberHit[] = [];
  for (const row of rows.filter(([, page]) => context.accept?.(page) !== false)) {
    const [text, page, popularity, , typePage] = row;
    const path = withoutUnnamed(namesIn(text));
    const depth = sharedDepth(path, chain);
    const isWholePath = depth === path.length;
    hits.push({
      via: 'member',
      text,
      page,
      popularity,
      typePage,
      depth,
      isWholePath,
      owner: await ownerOf(row, depth),
    });
  }
  const named = hits.filter(({ owner }) => owner === Owner.named);
  const ordered = ranked(named.length > 0 ? named : hits, ({ text, owner, depth, isWholePath, popularity }) => [
    -depth,
    owner,
    Number(popularity === Popularity.retired),
    Number(!text.endsWith(name)),
    Number(!isWholePath),
    -popularity,
  ]);
  return eachOnce(ordered);
}
