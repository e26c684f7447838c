// Gives parameters and members what the header says about them, and notes where the page says otherwise.
import type { Declaration } from '../../declarations/facts.ts';
import type { Differences } from '../../model/declared.ts';
import { valuesDiffer } from '../../model/literals.ts';
import { hasSal } from '../../model/sal.ts';
import type { Entry } from '../page.ts';
import { isAnonymous, leafKey, pathKey } from '../signature/match.ts';
import { type Named, type Pairing, pairEntries } from './pair.ts';

/** What pages write where a header has no name to give. */
const STAND_IN = /^(?:unnamedParam\d+|Arg\d+|void|none|\.\.\.|)$/i;
const isRealName = (name: string): boolean => /^\w/.test(name) && !STAND_IN.test(name) && !isAnonymous(name);

/** The page gives it another name than the header does. */
const isRenamed = (entry: Entry, { placed }: Pairing): boolean =>
  placed.has(entry) && !entry.unnamed && !STAND_IN.test(entry.name);

const branchOf = (name: string, { skippedMembers }: Declaration): string | undefined =>
  skippedMembers?.find(([skipped]) => name.split('.').includes(skipped))?.[1];

/** Pages list a macro, a tag or a nameless base among the members, and those of every `#if` branch. */
export const isMention = (name: string, declaration: Declaration): boolean =>
  [...(declaration.mentions ?? []), ...(declaration.aliases ?? [])].some((each) => name.split('.').includes(each)) ||
  branchOf(name, declaration) !== undefined;

const usageText = ({ direction, optional }: Pick<Entry, 'direction' | 'optional'>): string =>
  [direction, optional && 'optional'].filter(Boolean).join(', ');

function withFacts(entry: Entry, declared: Named, declaration: Declaration): Entry {
  const { type, value, direction, optional, offset, size, bits, bitOffset, condition } = declared;
  const saysIfOptional = direction !== undefined && hasSal(declaration.syntax);
  return {
    ...entry,
    type: type ? type + (bits === undefined ? '' : ` : ${bits}`) : entry.type,
    value: value ?? entry.value,
    direction: direction ?? entry.direction,
    optional: optional || (!saysIfOptional && entry.optional),
    offset,
    size,
    condition,
    bits: bits === undefined || bitOffset === undefined ? undefined : { offset: bitOffset, width: bits },
  };
}

const parentsOf = (name: string): string[] => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));

/** A name that is described twice is known, and so is a flag or field of a member whose type is declared elsewhere. */
function isUnknownTo(declared: Named[]): (name: string) => boolean {
  const names = new Set(declared.map(({ name }) => pathKey(name)));
  const nested = new Set([...names].flatMap(parentsOf));
  const isInsideOtherType = (key: string): boolean =>
    parentsOf(key).some((parent) => names.has(parent) && !nested.has(parent));
  return (name) => !names.has(pathKey(name)) && !isInsideOtherType(pathKey(name));
}

/** Declared names that the page leaves out. Those of another type, or of a structure or macro that it describes as a whole, do not count. */
function undescribed(declared: Named[], described: Set<Named>, entries: Entry[]): string[] {
  const listed = new Set(entries.map(({ name }) => name));
  const opened = new Set([...described].flatMap(({ name }) => parentsOf(name)));
  return declared
    .filter((each) => !described.has(each) && isRealName(each.name))
    .filter(({ isLent, macro }) => !isLent && !(macro && listed.has(macro)))
    .map(({ name }) => name)
    .filter((name) => !opened.has(name) && parentsOf(name).every((parent) => opened.has(parent)));
}

function differencesOf(entries: Entry[], declared: Named[], pairing: Pairing, declaration: Declaration): Differences {
  const { pairs } = pairing;
  const matched = entries.flatMap((entry) => {
    const other = pairs.get(entry);
    return other ? [{ entry, other, merged: withFacts(entry, other, declaration) }] : [];
  });
  const unmatched = entries.filter(
    (entry) => !pairs.has(entry) && !entry.ofOtherForm && !isMention(entry.name, declaration),
  );
  const isUnknown = isUnknownTo(declared);
  const places = matched.map(({ other }) => declared.indexOf(other));
  return {
    missing: unmatched.map(({ name }) => name).filter((name) => isRealName(name) && isUnknown(name)),
    // A page that describes no member treats the structure as opaque.
    extra: entries.length === 0 && declaration.members ? [] : undescribed(declared, new Set(pairs.values()), entries),
    renamed: matched
      .filter(({ entry, other }) => isRenamed(entry, pairing) && !STAND_IN.test(other.name))
      .map(({ entry, other }) => ({ described: entry.name, declared: other.name })),
    reordered: Boolean(declaration.parameters) && places.some((place, index) => place < (places[index - 1] ?? 0)),
    values: matched
      .filter(({ entry, other }) => valuesDiffer(entry.value, other.value))
      .map(({ entry, other }) => ({ name: other.name, described: entry.value ?? '', declared: other.value ?? '' })),
    directions: matched
      .filter(
        ({ entry, merged }) =>
          entry.direction && (entry.direction !== merged.direction || (entry.optional && !merged.optional)),
      )
      .map(({ entry, merged }) => ({ name: entry.name, described: usageText(entry), declared: usageText(merged) })),
  };
}

/** The entries in the header's order. One that is not declared stays after the entry that it followed. */
export function declareEntries(
  entries: Entry[],
  declaration: Declaration,
): { entries: Entry[]; differences: Differences } {
  const declared: Named[] = declaration.parameters ?? declaration.members ?? [];
  const what = declaration.parameters ? 'parameter' : declaration.kind === 'enum' ? 'constant' : 'field';
  const isMember = (entry: Entry): boolean =>
    what === 'parameter' ||
    !isMention(entry.name, declaration) ||
    declared.some(({ name }) => leafKey(name) === leafKey(entry.name));
  const pairing = pairEntries(entries.filter(isMember), declared, what);
  const leading: Entry[] = [];
  const runs = new Map<Named, Entry[]>();
  let run = leading;
  for (const entry of entries) {
    const other = pairing.pairs.get(entry);
    if (!other) {
      // The header shows where an anonymous level is, so an entry for one counts only by its text.
      if (entry.blocks.length > 0 || !isAnonymous(entry.name))
        run.push({ ...entry, condition: branchOf(entry.name, declaration) });
      continue;
    }
    // The prose goes by the page's name, so a renamed entry keeps it.
    const keepsName = !other.name || isRenamed(entry, pairing);
    run = [{ ...withFacts(entry, other, declaration), name: keepsName ? entry.name : other.name }];
    runs.set(other, run);
  }
  const blank = (each: Named): Entry[] =>
    each.name && each.name !== '...' ? [withFacts({ name: each.name, line: 1, blocks: [] }, each, declaration)] : [];
  return {
    entries: [...leading, ...declared.flatMap((each) => runs.get(each) ?? blank(each))],
    differences: differencesOf(entries, declared, pairing, declaration),
  };
}
