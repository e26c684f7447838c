import { type Entry, type Log, mapProse, type Page } from '../page.ts';
import { type Block, findAll, plainText } from '../tree.ts';
import { dedupe, dropWholeRepeats } from './dedupe.ts';
import { textKey } from './text-key.ts';

const keyOf = (blocks: Block[]): string => blocks.map(textKey).join('');

/** A parameter has one entry. A member's name can recur in nested structures, so only a whole repeat of the list goes. */
function dropRepeatedEntries(entries: Entry[], namesAreUnique: boolean, log: Log): Entry[] {
  const keys = entries.map((entry) => `${entry.name} ${keyOf(entry.blocks)}`);
  const first = new Map<string, number>();
  const period = keys.indexOf(keys[0] ?? '', 1);
  const listRepeats =
    period > 0 && keys.length % period === 0 && keys.every((key, index) => key === keys[index % period]);
  return entries.filter((entry, index) => {
    const earlier = first.get(keys[index] ?? '');
    if (earlier === undefined) first.set(keys[index] ?? '', index);
    const isRepeat = listRepeats
      ? index >= period
      : earlier !== undefined && (namesAreUnique || entry.name.includes('.') || keys[index - 1] === keys[index]);
    if (isRepeat && entry.blocks.length > 0)
      log.repaired('repeated-text', entry.line, `The entry for ${entry.name} is there twice.`);
    return !isRepeat || (entry.blocks.length === 0 && !/^\w/.test(entry.name));
  });
}

export function removeRepeats(page: Page, log: Log): void {
  mapProse(page, (blocks, place) => {
    // Partial repeats come from the converters of the generated reference. Elsewhere the author meant them.
    const kept = page.titled === 'source' ? dropWholeRepeats(blocks) : dedupe(blocks);
    const [before, after] = [keyOf(blocks).length, keyOf(kept).length];
    if (after < before) {
      const firstGone = blocks.find((block, index) => block.hints?.line !== kept[index]?.hints?.line) ?? blocks.at(-1);
      const times = before % after === 0 ? `${before / after} times` : 'in part';
      log.repaired('repeated-text', firstGone?.hints?.line ?? 1, `The text of ${place} is repeated ${times}.`);
      // Where one copy ran into the next, the joined paragraph is in no record.
      if (kept.length > 0)
        for (const block of blocks.slice(kept.length - 1, kept.length)) log.removed(plainText(block));
    }
    return kept;
  });
  page.parameters = dropRepeatedEntries(page.parameters, true, log);
  page.members = dropRepeatedEntries(page.members, page.kind === 'enum', log);

  // An interface's inheritance section can hold a flattened copy of its table of methods.
  const methods = page.sections.find(({ title }) => title === 'Methods');
  const inheritance = page.sections.find(({ title }) => title === 'Inheritance');
  if (methods && inheritance) {
    const listed = new Set(findAll(methods.blocks, 'p').map(textKey));
    inheritance.blocks = inheritance.blocks.filter((block) => !listed.has(textKey(block)));
  }
}
