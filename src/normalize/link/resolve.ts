import { withoutDeviceName } from '../../system/file-names.ts';
import { only } from '../lists.ts';
import { type LearnFamily, shortName } from '../page.ts';
import { type Address, LEARN, LEARN_FOLDERS, learnStem, parseAddress, stemKey, unescapePath } from './address.ts';
import { anchorKey } from './anchors.ts';
import { idsNamed, isCodeWord, type Lookup } from './catalog.ts';
import { idOfLabel, type LinkContext } from './context.ts';
import { locate } from './documents.ts';
import { isStrayFrontPage } from './front-page.ts';
import { labelName } from './label.ts';
import { partAt } from './parts.ts';
import { repositoryAddress } from './repository.ts';

export interface Target {
  id?: string;
  href: string;
}

/** Redirections can run in a circle. */
const MAX_MOVES = 5;

export const pageTarget = (id: string): Target => ({ id, href: `/api/${id}/` });

/** Among several pages that answer to one address, the one that the label names. */
function pick(ids: string[], label: string, { lookup }: LinkContext): string | undefined {
  if (ids.length < 2) return ids[0];
  const named = idsNamed(lookup, labelName(label) ?? '');
  return only(ids.filter((id) => named.includes(id)));
}

function idOfNumber(number: string, label: string, context: LinkContext): string | undefined {
  const { lookup } = context;
  const name = labelName(label) ?? '';
  const isCalledSo = (id: string): boolean => shortName(lookup('name', id) ?? '') === name;
  const labelled = idOfLabel(label, context) ?? only(lookup('idsByMsdnNumber', number)?.filter(isCalledSo));
  if (labelled || idsNamed(lookup, name).length > 0) return labelled;
  const mayBeMethod = isCodeWord(name) && !/^(?:AddRef|QueryInterface)$/.test(name) && !isCalledSo(context.id);
  return mayBeMethod ? only(lookup('idsByMethodName', name)) : undefined;
}

function localId(address: Address, label: string, context: LinkContext): string | undefined {
  const { lookup } = context;
  if (address.type === 'number') return idOfNumber(address.number, label, context);
  if (address.type === 'name') return only(idsNamed(lookup, address.name));
  if (address.type === 'former') {
    const ids = lookup('idsByFormerId', address.id);
    return ids ? pick(ids, label, context) : idOfLabel(label, context);
  }
  if (address.type !== 'page') return address.type === 'other' && !address.url ? idOfLabel(label, context) : undefined;
  const { header, stem } = address;
  const { letter, name } = stemKey(header, stem);
  const ids =
    lookup('idsByFileStem', stem) ??
    // Learn writes the `~r1` of a file's name as `-r1`.
    lookup('idsByFileStem', stem.replace(/-(r\d+)$/, '~$1')) ??
    lookup('idsByLearnPath', `${header}/${letter}/${name}`) ??
    lookup('idsByLearnPath', `${header}/${name}`);
  if (ids) return pick(ids, label, context);
  // The header is in the build and the file is not, so the path is wrong and the label is all there is.
  return lookup('headerAddress', header) ? idOfLabel(label, context) : undefined;
}

function publicUrl(address: Address, label: string, family: LearnFamily | undefined): string | undefined {
  if (address.url) return address.url;
  const folder = family && LEARN + LEARN_FOLDERS[family];
  if (!folder || (address.type !== 'header' && address.type !== 'page') || !/^[\w-]+$/.test(address.header))
    return undefined;
  const stem = address.type === 'page' ? learnStem(address.header, address.stem, label) : '';
  return stem === undefined ? undefined : `${folder}${address.header}/${stem}`;
}

/** `page` is an API's id or an article's address. A fragment that the page lacks leads to its top. */
function targetOn(page: string, href: string, lookup: Lookup): Target {
  const target = page.startsWith('/') ? { href: page } : pageTarget(page);
  const fragment = /#(.+)/.exec(href)?.[1];
  const anchor = fragment && JSON.parse(lookup('anchors', page) ?? '{}')[anchorKey(unescapePath(fragment))];
  return anchor ? { ...target, href: `${target.href}#${anchor}` } : target;
}

function articleTitled(label: string, lookup: Lookup): string | undefined {
  return label.includes(' ') ? only(lookup('articlesByTitle', label.toLowerCase())) : undefined;
}

/** An MSDN address says nothing of its page, so a label of several words that is an article's title stands for it. */
function articleOf(address: Address, label: string, { lookup }: LinkContext): string | undefined {
  if (address.type === 'name') return only(lookup('articlesByFormerId', address.name.replace('::', '.').toLowerCase()));
  if (address.type !== 'former' && address.type !== 'number') return undefined;
  const byId = address.type === 'former' ? only(lookup('articlesByFormerId', address.id)) : undefined;
  return byId ?? articleTitled(label, lookup);
}

function targetOfLabel(label: string, context: LinkContext): Target | undefined {
  // A term such as `Handles` or `PDO` may be the name of anything.
  const id = isCodeWord(label) ? idOfLabel(label, context) : undefined;
  if (id) return pageTarget(id);
  const href = articleTitled(label, context.lookup);
  return href ? { href } : undefined;
}

/** The folder of a technology's overview starts with an underscore. */
function overviewAddress(folder: string, lookup: Lookup): string | undefined {
  const technology = folder.startsWith('_')
    ? lookup('technologyAddress', withoutDeviceName(folder.slice(1)))
    : undefined;
  return lookup('headerAddress', folder) ?? technology;
}

/** A page of this build, else the target's public address, else nothing. A fragment comes back as it is. */
export function resolveLink(href: string, label: string, context: LinkContext, moves = 0): Target | undefined {
  const { lookup, place } = context;
  const address = parseAddress(href, context.header);
  const part = place && partAt(href, place, lookup);
  if (part) return targetOn(part, href, lookup);
  if (address.type === 'fragment') return { href: `#${address.fragment}` };
  const { page, elsewhere } = place ? locate(href, place, lookup) : {};
  if (page) return targetOn(page, href, lookup);
  if (address.url && isStrayFrontPage(address.url, label)) return targetOfLabel(label, context);
  // Microsoft's reference is published by its own rules, and not as the files of a repository.
  const isFile = !elsewhere && !context.family && address.type !== 'page';
  const inRepository = isFile && place?.repository && repositoryAddress(href, place.file, place.repository);
  if (inRepository) return { href: inRepository };
  const overview = address.type === 'header' && overviewAddress(address.header, lookup);
  if (overview) return { href: overview };
  const isMoved = elsewhere !== undefined && moves < MAX_MOVES;
  const local =
    isMoved && address.type !== 'page'
      ? undefined
      : (localId(address, label, context) ?? articleOf(address, label, context));
  // A page that has only a declaration tells less than the one that the author chose.
  const isPoorer = local !== undefined && address.type === 'page' && address.url && lookup('isDeclaredOnly', local);
  if (local && !isPoorer) return targetOn(local, href, lookup);
  if (isMoved) {
    const fragment = elsewhere.includes('#') ? '' : (/#.*/.exec(href)?.[0] ?? '');
    return resolveLink(elsewhere + fragment, label, context, moves + 1);
  }
  const url = publicUrl(address, label, context.family);
  return url ? { href: url } : undefined;
}
