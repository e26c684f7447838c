import { headerSlug } from '../../model/api-id.ts';
import { fitsFramework, idsMeantBy, type LinkContext } from './context.ts';
import type { Target } from './resolve.ts';

const ON_ENUMERATION = /^\/api\/([^/]+\/[^/]+)\//;

/** Where a constant is listed: in the page's own header if that has it, and never in another framework's copy. */
function listedAt(word: string, context: LinkContext): string | undefined {
  const { lookup, header } = context;
  const [own, general] = [lookup('constantAddress', `${header}/${word}`), lookup('constantAddress', word)];
  if (own) return own;
  if (!general || (lookup('isCommonName', word) && general.split('/')[2] !== header)) return undefined;
  const enumeration = ON_ENUMERATION.exec(general)?.[1];
  if (!enumeration || fitsFramework(enumeration, context)) return general;
  const [meant = enumeration] = idsMeantBy(lookup('name', enumeration) ?? '', context);
  return meant === enumeration ? general : lookup('constantAddress', `${headerSlug(meant)}/${word}`);
}

/** Where a constant of a C header is explained, else listed. Capitals alone, such as `UNICODE`, are too often plain words. */
export function constantTarget(word: string, context: LinkContext): Target | undefined {
  const { lookup, id, address = `/api/${id}/` } = context;
  const listed = /[a-z_]/.test(word) && listedAt(word, context);
  if (!listed) return undefined;
  const href = [lookup('explanationAddress', word), listed].find((each) => each && each.split('#')[0] !== address);
  return href ? { href } : undefined;
}
