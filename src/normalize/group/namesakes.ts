import { groupName } from '../../model/groups.ts';
import type { PageHead } from '../page-head.ts';

/** Pages titled with a callback's role are named after its type, which several roles can share. */
function haveOtherRoles(one: PageHead, other: PageHead): boolean {
  const roles = [one, other].map(({ kind, name, titleName, learnName }) =>
    kind === 'callback' && !learnName && titleName !== name ? titleName : undefined,
  );
  return Boolean(roles[0] && roles[1] && roles[0] !== roles[1]);
}

/** Whether two pages show more than a name to be about one API. */
function areAlike(one: PageHead, other: PageHead): boolean {
  const hasSameParameters = one.parameters !== '' && one.parameters.toLowerCase() === other.parameters.toLowerCase();
  return one.language === other.language && (one.summary === other.summary || hasSameParameters);
}

/**
 * A UID makes a page's name unique in its header. A page without one may share its name with any other, so two of
 * them are one API only where a header says so, or their text.
 */
export function areNamesakes(one: PageHead, other: PageHead, isSameSource: boolean): boolean {
  if (haveOtherRoles(one, other)) return true;
  if (!one.titled && !other.titled) return false;
  if (one.summary === other.summary && one.name === other.name && one.parameters === other.parameters) return false;
  // A page that was saved from the web is a copy of some source; two pages of one repository are two topics.
  if (isSameSource && one.titled === 'source' && other.titled === 'source') return true;
  // Nor is a guide's page on an API an edition of the generated reference's, whose text it would replace.
  const isOtherSet =
    [one, other].some(({ titled }) => titled === 'source') && Boolean(one.learnName ?? other.learnName);
  return (isOtherSet || !one.header) && !areAlike(one, other);
}

/** Whether pages that have a name in common but not a header can be one API. */
export function mayHaveMoved(one: PageHead, other: PageHead, isSameSource: boolean): boolean {
  if (areNamesakes(one, other, isSameSource)) return false;
  if (!one.titled && !other.titled) return true;
  const isInGroup = [one, other].some(({ header }) => groupName(header));
  return !isInGroup && one.name === other.name && areAlike(one, other);
}
