import { only } from '../lists.ts';
import { type Entry, type Log, mapProse, type Page } from '../page.ts';
import type { Declared } from '../signature/declarator.ts';
import type { Signature } from '../signature/index.ts';
import { matchNames, pathKey } from '../signature/match.ts';
import { append, element, findAll, plainText, text } from '../tree.ts';
import { textKey } from './text-key.ts';

const PLACEHOLDER = /^(?:<?TBD>?|TODO|To be (?:determined|supplied))\.?$/i;

/** `##### - Flags.VALUE` describes one value of an entry, often for the second time. */
function foldValue(stray: Entry, owner: Entry, known: Set<string>): void {
  if (findAll(stray.blocks, 'p').every((paragraph) => known.has(textKey(paragraph)))) return;
  const term = element('dt', [element('p', [text(stray.name.slice(owner.name.length + 1))])]);
  owner.blocks.push(element('dl', [term, element('dd', stray.blocks)], {}, stray.line));
}

/** Moves the text that stands under `#### - Name` into the empty entry that it belongs to. */
function adoptStrays(entries: Entry[], declared: Declared[] | undefined, areParameters: boolean, log: Log): Entry[] {
  const strays = entries.filter((entry) => entry.stray);
  if (strays.length === 0) return entries;
  const regular = entries.filter((entry) => !entry.stray);
  const byName = new Map(regular.map((entry) => [pathKey(entry.name), entry]));
  const sameName = matchNames(strays, regular);
  const isDeclared = matchNames(entries, declared ?? []);
  const known = new Set(
    findAll(
      regular.flatMap((entry) => entry.blocks),
      'p',
    ).map(textKey),
  );
  const unplaced = strays.filter((stray) => {
    const owner =
      areParameters && stray.name.includes('.') ? byName.get(pathKey(stray.name.split('.')[0] ?? '')) : undefined;
    const twin = sameName.get(stray);
    if (owner) foldValue(stray, owner, known);
    else if (twin) {
      append(twin.blocks, stray.blocks);
      twin.direction ??= stray.direction;
      twin.optional ??= stray.optional;
    }
    return !owner && !twin;
  });
  if (!areParameters || unplaced.length === 0) return [...regular, ...unplaced];

  // Where the signature has the one empty parameter and lacks the one stray, that is its former name.
  const [renamed, stale] = [only(regular.filter((entry) => entry.blocks.length === 0)), only(unplaced)];
  if (renamed && stale && isDeclared.has(renamed) && !isDeclared.has(stale)) {
    renamed.blocks = stale.blocks;
    log.repaired(
      'placeholder-text',
      stale.line,
      `The text of "${stale.name}" was given to the empty entry "${renamed.name}".`,
    );
    return regular;
  }

  // An empty parameter that the signature lacks is the header file's spelling of one of the strays.
  const isBlank = (entry: Entry): boolean => entry.blocks.length === 0 && !isDeclared.has(entry);
  let used = 0;
  const placed = regular.flatMap((entry) => {
    if (!isBlank(entry)) return [entry];
    const stray = unplaced[used++];
    log.repaired(
      'placeholder-text',
      entry.line,
      `The empty entry "${entry.name}" gave way to the one described further down.`,
    );
    return stray ? [stray] : [];
  });
  return [...placed, ...unplaced.slice(used)];
}

export function replacePlaceholders(page: Page, log: Log, signature: Signature): void {
  mapProse(page, (blocks, place) =>
    blocks.filter((block) => {
      if (block.tagName !== 'p' || block.children.length > 1 || !PLACEHOLDER.test(plainText(block))) return true;
      log.removed(plainText(block));
      log.repaired('placeholder-text', block.hints?.line ?? 1, `The text of ${place} is only a placeholder.`);
      return false;
    }),
  );
  if (PLACEHOLDER.test(page.summary)) page.summary = '';
  page.parameters = adoptStrays(page.parameters, signature.parameters, true, log);
  page.members = adoptStrays(page.members, signature.members, false, log);
}
