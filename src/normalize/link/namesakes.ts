// Written links whose label fits more than their target: tools have sent many to a stranger of the same name.
import { squash } from '../clean/text-key.ts';
import { only } from '../lists.ts';
import { shortName } from '../page.ts';
import { MICROSOFT, parseAddress, unescapePath } from './address.ts';
import { isCodeWord } from './catalog.ts';
import { fitsFramework, headerOf, idsMeantBy, interfaceOf, type LinkContext, ownMethods } from './context.ts';

/** What is amiss with a link. `isSameApi` marks a nearer page of what its author meant, which is no flaw. */
export type Verdict = { meant: string; isSameApi?: boolean } | 'doubtful' | 'wrong';

/** `IDebugClient5` has the methods of `IDebugClient`. */
const familyOf = (name = ''): string => interfaceOf(name).replace(/\d+$/, '');

function isOfOtherTechnology(id: string, { lookup, id: pageId, technology }: LinkContext): boolean {
  const [own, other] = [technology ?? lookup('technology', pageId), lookup('technology', id)];
  return own !== undefined && other !== undefined && own !== other;
}

function judgeMethod(id: string, name: string, context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  const isForeign = headerOf(id) !== context.header;
  const own = only(ownMethods(name, context));
  // A method's page names its namesake to tell the two apart.
  if (own && own !== id && own !== context.id) {
    const isSameApi = familyOf(lookup('name', own)) === familyOf(lookup('name', id));
    if (isSameApi || isForeign) return { meant: own, isSameApi };
  }
  return isForeign && !isCodeWord(name) && isOfOtherTechnology(id, context) ? 'wrong' : undefined;
}

/** For a link whose label is its target's own name. */
export function judgeNamesake(id: string, name: string, context: LinkContext): Verdict | undefined {
  const { lookup } = context;
  const targetName = lookup('name', id) ?? '';
  if (shortName(targetName) !== name || id === context.id) return undefined;
  if (targetName.includes('::')) return judgeMethod(id, name, context);
  const meant = only(idsMeantBy(name, context));
  if (!meant || meant === id || meant === context.id || lookup('retirement', meant)) return undefined;
  // Some compliance rules are called after the function that they check, and only articles list the rules.
  if (lookup('kind', id) === 'rule') return context.id && lookup('kind', meant) === 'function' ? { meant } : undefined;
  return lookup('retirement', id) || !fitsFramework(id, context) ? { meant, isSameApi: true } : undefined;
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
