import { readInteger } from '../../model/literals.ts';
import type { StaleSyntax } from '../../model/record.ts';
import type { Entry, Log, Page } from '../page.ts';
import type { Declared } from '../signature/declarator.ts';
import { parseSignature } from '../signature/index.ts';
import { isAnonymous, matchNames } from '../signature/match.ts';
import { isThere } from '../signature/presence.ts';
import { nameFromText, pairUnnamed } from './unnamed.ts';

export type Mismatch = Pick<StaleSyntax, 'missing' | 'extra' | 'reordered'>;

const numberOf = (value = ''): number => Number(readInteger(value)?.text);

/** C counts on from the last value. With no value to start from nothing is counted: pages omit those of flags too. */
function countConstants(constants: Declared[]): void {
  let next = Number.NaN;
  let isHex = false;
  for (const constant of constants) {
    if (constant.value === undefined && Number.isSafeInteger(next)) {
      constant.value = isHex && next >= 0 ? `0x${next.toString(16).toUpperCase()}` : String(next);
    } else isHex = /^0x/i.test(constant.value ?? '');
    next = /^0\d/.test(constant.value ?? '') ? Number.NaN : numberOf(constant.value) + 1;
  }
}

function annotate(entry: Entry, declared: Declared, isOwn: boolean, log: Log): void {
  entry.type = declared.type ?? entry.type;
  const [first, second] = isOwn ? [declared, entry] : [entry, declared];
  entry.direction = first.direction ?? second.direction;
  entry.optional = isOwn || !entry.direction || !first.direction ? entry.optional || declared.optional : first.optional;
  if (Math.abs(numberOf(entry.value) - numberOf(declared.value)) > 0) {
    log.repaired(
      'conflict',
      entry.line,
      `${entry.name} is "${entry.value}" here and "${declared.value}" in the signature; the first was kept.`,
    );
  }
  entry.value ??= declared.value;
}

/** Entries in declaration order. One that is not declared stays after the entry that it followed. */
function inDeclarationOrder(
  entries: Entry[],
  declared: Declared[],
  pairs: Map<Entry, Declared>,
  line: number,
): Entry[] {
  const runs = new Map<Declared | undefined, Entry[]>([[undefined, []]]);
  let run = runs.get(undefined) ?? [];
  for (const entry of entries) {
    const match = pairs.get(entry);
    if (match) {
      run = [];
      runs.set(match, run);
      if (match.name.includes('.') && match.name.length > entry.name.length) entry.name = match.name;
    }
    run.push(entry);
  }
  return [
    ...(runs.get(undefined) ?? []),
    ...declared.flatMap((each) => runs.get(each) ?? [{ ...each, line, blocks: [] }]),
  ];
}

/** Gives parameters and members what the signature says about them. For a borrowed one, returns how it differs. */
export function applySignature(page: Page, isOwn: boolean, log: Log): Mismatch | undefined {
  const signature = parseSignature(page.syntax?.isSketch ? '' : (page.syntax?.code ?? ''), page.kind, page.name);
  nameFromText(page.parameters, signature.parameters, log);
  if (!page.syntax) return undefined;
  const field = signature.parameters ? 'parameters' : 'members';
  const declared = signature[field];
  if (!declared) return undefined;
  const entries = page[field];
  const pairs = matchNames(entries, declared);
  if (field === 'parameters') pairUnnamed(entries, declared, pairs, log);
  const matched = new Set(pairs.values());
  const undeclared = entries.filter((entry) => !pairs.has(entry) && !entry.ofOtherForm && !isAnonymous(entry.name));
  if (page.kind === 'enum' && isOwn && undeclared.length === 0 && !/^[ \t]*#|\.\.\.|=\s*[,}]/m.test(page.syntax.code))
    countConstants(declared);

  if (isOwn) {
    for (const [entry, match] of pairs) annotate(entry, match, true, log);
    for (const { name, line } of undeclared)
      log.unrepaired('undeclared-name', line, `"${name}" is described but is not in the signature.`);
    // With as many names on each side, the unmatched ones were renamed; listing both would double them.
    const listed =
      entries.length === declared.length && undeclared.length > 0
        ? declared.filter((each) => matched.has(each))
        : declared;
    page[field] = inDeclarationOrder(entries, listed, pairs, page.syntax.line);
    return undefined;
  }

  const missing = undeclared
    .map(({ name }) => name)
    .filter((name) => !isThere(name, declared, page.syntax?.code ?? ''));
  // Both branches of an `#if` may declare one name.
  const matchedNames = new Set([...matched].map(({ name }) => name));
  const extra = declared.map(({ name }) => name).filter((name) => !matchedNames.has(name) && !isAnonymous(name));
  const inOrder = declared.filter((each) => matched.has(each));
  const reordered =
    field === 'parameters' &&
    entries.filter((entry) => pairs.has(entry)).some((entry, index) => pairs.get(entry) !== inOrder[index]);
  const differs = missing.length > 0 || extra.length > 0 || reordered;
  for (const [entry, match] of pairs) {
    // A constant that counts the others has moved on since.
    const isCounter = differs && /max|count|last|end|num/i.test(match.name);
    annotate(entry, isCounter ? { ...match, value: undefined } : match, false, log);
  }
  if (!differs)
    page[field] = inDeclarationOrder(
      entries,
      declared.filter((each) => matched.has(each)),
      pairs,
      1,
    );
  return differs ? { missing, extra, ...(reordered && { reordered }) } : undefined;
}
