import { distance } from 'fastest-levenshtein';
import { headerSlug } from '../../model/api-id.ts';
import { areTwins } from '../../model/twins.ts';
import { squash } from '../clean/text-key.ts';
import { only } from '../lists.ts';
import { type Log, quote, withoutOverload } from '../page.ts';
import { isCodeWord } from './catalog.ts';
import { idsMeantBy, type LinkContext } from './context.ts';
import { labelName } from './label.ts';
import { judgeLeaving, judgeNamesake, judgeOutdated, judgeOverload, type Verdict } from './namesakes.ts';
import { pageTarget, type Target } from './resolve.ts';

/** Two names are alike when at most this share of their letters differs. */
const MAX_DIFFERENCE = 0.4;

interface LabelContext extends LinkContext {
  /** The C type of the parameter or member whose text has the link. */
  entryType?: string;
}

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
  const isTargetNearer = headerSlug(target) === headerSlug(id) && headerSlug(named) !== headerSlug(id);
  const spellings = [name, `P${name}`, name.replace(/^EVT_/, 'PFN_')];
  const isEntryType = entryType.split(/\W+/).some((word) => spellings.includes(word));
  return (
    (isTargetNearer || isEntryType) && distance(squash(label), squash(name)) <= squash(name).length * MAX_DIFFERENCE
  );
}

/** `ZwClose` and `NtClose` are one routine, but where each has a page, the label tells which is meant. */
function isOtherEntry(label: string, target: string): boolean {
  return /^(?:Nt|Zw)[A-Z]/.test(label) && /^(?:Nt|Zw)/.test(target) && label.slice(2) === target.slice(2);
}

/** The API that a label names, if that is exactly one other than the target. */
function followLabel(id: string, name: string, context: LabelContext): Verdict | undefined {
  const { lookup } = context;
  const targetName = withoutOverload(lookup('name', id) ?? '');
  const named = name !== targetName && isCodeWord(name) ? only(idsMeantBy(name, context)) : undefined;
  if (!named || named === id || lookup('retirement', named)) return undefined;
  if (isOtherEntry(name, targetName)) return lookup('isDeclaredOnly', named) ? undefined : { meant: named };
  const isAlias = lookup('idsByAlias', name)?.includes(id);
  if (isAlias || fitsTarget(name, targetName, !lookup('idsByName', name))) return undefined;
  return mayBeMislabelled(named, id, context) ? 'doubtful' : { meant: named };
}

function verdictOn({ id, href }: Target, label: string, context: LabelContext): Verdict | undefined {
  const name = labelName(label);
  if (!id) return name ? judgeLeaving(href, name, context) : undefined;
  const byLabel = name
    ? (judgeNamesake(id, name, context) ?? followLabel(id, name, context))
    : judgeOverload(id, label, context);
  return byLabel ?? judgeOutdated(id, context);
}

/** Where a link should lead, given its label and its page; nowhere if it is wrong and nothing is known to be right. */
export function checkTarget(
  target: Target,
  label: string,
  context: LabelContext,
  log: Log,
  line: number,
): Target | undefined {
  const verdict = verdictOn(target, label, context);
  if (!verdict) return target;
  const { id, href } = target;
  const name = id && withoutOverload(context.lookup('name', id) ?? '');
  const place = id && name === labelName(label) ? `its namesake ${id}` : (name ?? quote(href));
  const fault = `The link ${quote(label)} leads to ${place}`;
  if (verdict === 'doubtful') {
    log.unrepaired('wrong-link', line, `${fault}; either may be meant.`);
    return target;
  }
  if (verdict === 'wrong') {
    log.repaired('wrong-link', line, `${fault}; it is shown as text.`);
    return undefined;
  }
  if (!verdict.isSameApi) log.repaired('wrong-link', line, `${fault}; its label was followed.`);
  return pageTarget(verdict.meant);
}
