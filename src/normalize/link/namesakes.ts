// Written links whose label fits more than their target: tools have sent many to a stranger of the same name.
import { headerSlug } from '../../model/api-id.ts';
import { squash } from '../clean/text-key.ts';
import { only } from '../lists.ts';
import { shortName } from '../page.ts';
import { MICROSOFT, parseAddress, unescapePath } from './address.ts';
import { isCodeWord } from './catalog.ts';
import { fitsFramework, idsMeantBy, interfaceOf, type LinkContext, ownMethods } from './context.ts';

/** What is amiss with a link. `isSameApi` marks a nearer page of what its author meant, which is no flaw. */
export type Verdict = { meant: string; isSameApi?: boolean } | 'doubtful' | 'wrong';

/** `IDebugClient5` has the methods of `IDebugClient`. */
const familyOf = (name = ''): string => interfaceOf(name).replace(/\d+$/, '');

function isOfOtherTechnology(id: string, { lookup, id: pageId, technology }: LinkContext): boolean {
  const [own, other] = [technology ?? lookup('technology', pageId), lookup('technology', id)];
  return own !== undefined && other !== undefined && own !== other;
}

/** For a bare name that the page's own interface has too. Within a header, the author can tell interfaces apart. */
function judgeOwnMethod(id: string, own: string[], context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  // A method's page names its namesake to tell the two apart.
  if (own.includes(id) || own.includes(context.id)) return undefined;
  const meant = only(own);
  const isSameApi = familyOf(lookup('name', context.id)) === familyOf(lookup('name', id));
  if (isSameApi) return meant ? { meant, isSameApi } : undefined;
  if (headerSlug(id) === context.header) return undefined;
  return meant ? { meant } : 'wrong';
}

/** A retired page, or another framework's, yields to the namesake that the page's context means. */
export function judgeOutdated(id: string, context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  if (headerSlug(id) === context.header || (!lookup('retirement', id) && fitsFramework(id, context))) return undefined;
  const meant = only(idsMeantBy(lookup('name', id) ?? '', context));
  const isBetter = meant && meant !== id && meant !== context.id && !lookup('retirement', meant);
  return isBetter ? { meant, isSameApi: true } : undefined;
}

/** Some compliance rules are called after the function that they check. Articles and bug checks do list rules. */
function judgeRule(name: string, context: LinkContext): Verdict | undefined {
  const { lookup, id } = context;
  const meant = id && lookup('kind', id) !== 'bugcheck' ? only(idsMeantBy(name, context)) : undefined;
  return meant && meant !== id && lookup('kind', meant) === 'function' ? { meant } : undefined;
}

/** For a link whose label is its target's own name. */
export function judgeNamesake(id: string, name: string, context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  const targetName = lookup('name', id) ?? '';
  if (shortName(targetName) !== name || id === context.id) return undefined;
  if (lookup('kind', id) === 'rule') return judgeRule(name, context);
  const own = ownMethods(name, context);
  if (own.length > 0) return judgeOwnMethod(id, own, context);
  const isPlainWord = targetName.includes('::') && !isCodeWord(name);
  return isPlainWord && isOfOtherTechnology(id, context) ? 'wrong' : undefined;
}

/** For a label that names one overload of a method, as `ICart::Load(by weight)` does. */
export function judgeOverload(id: string, label: string, { lookup }: LinkContext): Verdict | undefined {
  const name = /^(\w+::\w+) ?\(.+\)$/.exec(label)?.[1];
  const overloads = name && lookup('idsByName', name);
  if (!overloads || familyOf(name) === familyOf(lookup('name', id))) return undefined;
  const meant = only(overloads);
  return meant ? { meant } : 'wrong';
}

/** For a link to Microsoft's site whose label names an API that has a current page here. */
export function judgeLeaving(url: string, name: string, context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  if (!MICROSOFT.test(url) || !isCodeWord(name)) return undefined;
  const isDescribed = (id: string): boolean => !lookup('isDeclaredOnly', id) && !lookup('retirement', id);
  const ids = idsMeantBy(name, context).filter(
    (id) => isDescribed(id) && shortName(lookup('name', id) ?? '') === shortName(name),
  );
  // A page that sends its reader to its own name means another page.
  if (ids.length === 0 || ids.includes(context.id)) return undefined;
  const address = parseAddress(url, context.header);
  const isNamedSo = squash(unescapePath(url)).includes(squash(shortName(name)));
  if (isNamedSo || address.type !== 'page') return 'doubtful';
  const meant = only(ids);
  return meant ? { meant } : 'wrong';
}
