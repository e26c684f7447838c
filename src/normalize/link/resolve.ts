import { type LearnFamily, shortName } from '../page.ts';
import { type Address, LEARN, LEARN_FOLDERS, learnStem, parseAddress, stemKey } from './address.ts';
import { idsNamed, idsOf, isCodeWord, type Lookup, onlyId, usableFrom } from './catalog.ts';
import { labelName } from './label.ts';

export interface LinkContext {
  lookup: Lookup;
  /** The page that the link is on; empty for a header's overview. */
  id: string;
  header: string;
  /** Where on Learn the source's relative paths lead. */
  family?: LearnFamily;
}

export interface Target {
  id?: string;
  href: string;
}

export const pageTarget = (id: string): Target => ({ id, href: `/api/${id}/` });

function only(ids: string[]): string | undefined {
  return ids.length === 1 ? ids[0] : undefined;
}

/** The one API that a label names. On an interface's page, a bare name is that of its own method. */
export function idOfLabel(label: string, { lookup, id }: LinkContext): string | undefined {
  const name = labelName(label);
  if (!name) return undefined;
  return (
    onlyId(lookup, `name:${lookup(`page:${id}`)}::${name}`) ?? only(usableFrom(lookup, id, idsNamed(lookup, name)))
  );
}

/** Among several pages that answer to one address, the one that the label names. */
function pick(ids: string[], label: string, { lookup }: LinkContext): string | undefined {
  if (ids.length < 2) return ids[0];
  const named = idsNamed(lookup, labelName(label) ?? '');
  return only(ids.filter((id) => named.includes(id)));
}

function idOfNumber(number: string, label: string, context: LinkContext): string | undefined {
  const { lookup } = context;
  const name = labelName(label) ?? '';
  const elsewhere = idsOf(lookup, `number:${number}`).filter((id) => shortName(lookup(`page:${id}`) ?? '') === name);
  const isOwnName = shortName(lookup(`page:${context.id}`) ?? '') === name && idsNamed(lookup, name).length === 0;
  const method =
    isCodeWord(name) && !/^(?:AddRef|QueryInterface)$/.test(name) && !isOwnName
      ? onlyId(lookup, `method:${name}`)
      : undefined;
  return idOfLabel(label, context) ?? only(elsewhere) ?? (idsNamed(lookup, name).length === 0 ? method : undefined);
}

function localId(address: Address, label: string, context: LinkContext): string | undefined {
  const { lookup } = context;
  if (address.type === 'number') return idOfNumber(address.number, label, context);
  if (address.type === 'name') return only(idsNamed(lookup, address.name));
  if (address.type === 'former') {
    const ids = idsOf(lookup, `former:${address.id}`);
    return ids.length > 0 ? pick(ids, label, context) : idOfLabel(label, context);
  }
  if (address.type !== 'page') return address.type === 'other' && !address.url ? idOfLabel(label, context) : undefined;
  const { header, stem } = address;
  const { letter, name } = stemKey(header, stem);
  const ids = lookup(`file:${stem}`) ?? lookup(`path:${header}/${letter}/${name}`) ?? lookup(`path:${header}/${name}`);
  if (ids) return pick(ids.split(' '), label, context);
  // The header is in the build and the file is not, so the path is wrong and the label is all there is.
  return lookup(`header:${header}`) ? idOfLabel(label, context) : undefined;
}

function publicUrl(address: Address, label: string, family: LearnFamily | undefined): string | undefined {
  if (address.url) return /^https?:\/\/(?:docs|learn)\.microsoft\.com\/?$/.test(address.url) ? undefined : address.url;
  const folder = family && LEARN + LEARN_FOLDERS[family];
  if (!folder || (address.type !== 'header' && address.type !== 'page') || !/^[\w-]+$/.test(address.header))
    return undefined;
  const stem = address.type === 'page' ? learnStem(address.header, address.stem, label) : '';
  return stem === undefined ? undefined : `${folder}${address.header}/${stem}`;
}

/** A page of this build, else the target's public address, else nothing. A fragment comes back as it is. */
export function resolveLink(href: string, label: string, context: LinkContext): Target | undefined {
  const address = parseAddress(href, context.header);
  if (address.type === 'fragment') return { href: `#${address.fragment}` };
  if (address.type === 'header' && context.lookup(`header:${address.header}`))
    return { href: `/api/${address.header}/` };
  const id = localId(address, label, context);
  if (id) return pageTarget(id);
  const url = publicUrl(address, label, context.family);
  return url ? { href: url } : undefined;
}
