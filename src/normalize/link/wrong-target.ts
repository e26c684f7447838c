import { distance } from 'fastest-levenshtein';
import { areTwins } from '../../model/twins.ts';
import { squash } from '../clean/text-key.ts';
import { only } from '../lists.ts';
import { type Log, quote, withoutOverload } from '../page.ts';
import { isCodeWord } from './catalog.ts';
import { labelName } from './label.ts';
import { idsMeantBy, type LinkContext, pageTarget, type Target } from './resolve.ts';

/** Two names are alike when at most this share of their letters differs. */
const MAX_DIFFERENCE = 0.4;

interface LabelContext extends LinkContext {
  /** The C type of the parameter or member whose text has the link. */
  entryType?: string;
}

const headerOf = (id: string): string | undefined => id.split('/')[0];

/** Whether the label is a fair name for the target, though another page has it too. */
function fitsTarget(label: string, target: string, isRole: boolean): boolean {
  if (areTwins(label, target) || target === `${label}::${label}` || target.endsWith(`::${label}`)) return true;
  // Each version of an interface has a callback for the same role.
  return isRole && (label.startsWith('pfn') || squash(target).includes(squash(label)));
}

/** Text that was copied from a sibling's page keeps the sibling's name, and then the address is the right one. */
function mayBeMislabelled(named: string, target: string, { lookup, id, entryType = '' }: LabelContext): boolean {
  const [own = '', label = '', name = ''] = [id, named, target].map((each) => lookup('name', each));
  const telling = name.split('_').filter((word) => !label.split('_').includes(word));
  const areInitializers = [name, label].every((each) => each.endsWith('_INIT'));
  if (areInitializers && telling.length > 0 && telling.every((word) => squash(own).includes(squash(word)))) return true;
  const isTargetNearer = headerOf(target) === headerOf(id) && headerOf(named) !== headerOf(id);
  const spellings = [name, `P${name}`, name.replace(/^EVT_/, 'PFN_')];
  const isEntryType = entryType.split(/\W+/).some((word) => spellings.includes(word));
  return (
    (isTargetNearer || isEntryType) && distance(squash(label), squash(name)) <= squash(name).length * MAX_DIFFERENCE
  );
}

/** Where a link should lead: to the API that its label names, if that is exactly one other than its target. */
export function followLabel(target: Target, label: string, context: LabelContext, log: Log, line: number): Target {
  const { lookup } = context;
  const name = labelName(label);
  const targetName = target.id && withoutOverload(lookup('name', target.id) ?? '');
  if (!target.id || !targetName || !name || name === targetName || !isCodeWord(name)) return target;
  const named = only(idsMeantBy(name, context));
  if (!named || named === target.id || lookup('retirement', named)) return target;
  const isAlias = lookup('idsByAlias', name)?.includes(target.id);
  if (isAlias || fitsTarget(name, targetName, !lookup('idsByName', name))) return target;

  const fault = `The link ${quote(label)} leads to ${targetName}`;
  if (mayBeMislabelled(named, target.id, context)) {
    log.unrepaired('wrong-link', line, `${fault}; either may be meant.`);
    return target;
  }
  log.repaired('wrong-link', line, `${fault}; its label was followed.`);
  return pageTarget(named);
}
