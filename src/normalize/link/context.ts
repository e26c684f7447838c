// The one rule by which a name finds its page: the nearest of its namesakes, and none where that leaves doubt.
import { headerSlug } from '../../model/api-id.ts';
import { only } from '../lists.ts';
import { type LearnFamily, withoutOverload } from '../page.ts';
import { idsNamed, idsNamedExactly, type Lookup } from './catalog.ts';
import type { Place } from './documents.ts';
import { labelName } from './label.ts';

export interface LinkContext {
  lookup: Lookup;
  /** The API whose page the link is on; empty for an article or an overview. */
  id: string;
  header: string;
  /** An article's own address. */
  address?: string;
  /** The technology that an article states. That of an API is in the catalog. */
  technology?: string;
  /** For an article whose title says so. That of an API is in the catalog. */
  framework?: 'umdf1';
  /** Where on Learn the source's relative paths lead. */
  family?: LearnFamily;
  /** The file that the link is written in. */
  place?: Place;
}

/** `IFoo::Bar` gives `IFoo`, and so does `IFoo`. */
export const interfaceOf = (name: string): string => withoutOverload(name).replace(/::[^:]*$/, '');

/** The methods of that name in the interface that the page is about. A constructor's name means its class. */
export function ownMethods(name: string, { lookup, id }: LinkContext): string[] {
  const owner = id && interfaceOf(lookup('name', id) ?? '');
  return (owner && owner !== name && lookup('idsByName', `${owner}::${name}`)) || [];
}

const isForUmdf1 = ({ lookup, id, framework }: LinkContext): boolean =>
  (framework ?? lookup('framework', id)) === 'umdf1';

/** UMDF 1 has its own copy of many types, which no other driver can use. Most articles may be about either. */
export function fitsFramework(id: string, context: LinkContext): boolean {
  const framework = context.lookup('framework', id);
  if (!framework || !(context.id || context.framework)) return true;
  return (framework === 'umdf1') === isForUmdf1(context);
}

/** Of a function's ANSI and Unicode forms, a page means that of its own character set, else the Unicode one. */
function ofCharacterSet(ids: string[], { lookup, id: pageId }: LinkContext): string[] {
  const names = ids.map((id) => lookup('name', id) ?? '');
  const stem = names[0]?.slice(0, -1);
  if (!names.includes(`${stem}A`) || !names.includes(`${stem}W`)) return ids;
  const wanted = /[a-z]A$/.test(lookup('name', pageId) ?? '') ? `${stem}A` : `${stem}W`;
  return ids.filter((_, index) => names[index] === wanted);
}

/** The catalog has already put current pages before retired ones. */
function nearest(ids: string[], context: LinkContext): string[] {
  if (ids.length < 2) return ids;
  const local = ids.filter((id) => headerSlug(id) === context.header);
  const usable = local.length > 0 ? local : ids.filter((id) => fitsFramework(id, context));
  return ofCharacterSet(usable.length > 0 ? usable : ids, context);
}

/** Whether the name alone is reason enough to link to a page that has it. */
function isSurelyMeant(name: string, id: string, context: LinkContext): boolean {
  const { lookup, header } = context;
  if (headerSlug(id) === header) return true;
  if (lookup('isCommonName', name)) return false;
  // UMDF 1 repeats some of the system's types, only to have their names.
  const isRepeated = lookup('isDeclaredOnly', id) && lookup('framework', id) === 'umdf1';
  return !isRepeated || isForUmdf1(context);
}

function inContext(name: string, ids: string[], context: LinkContext): string[] {
  const methods = ownMethods(name, context);
  return methods.length > 0 ? methods : nearest(ids, context).filter((id) => isSurelyMeant(name, id, context));
}

/** The APIs that a name in code or prose can mean on this page. */
export function idsMeantBy(name: string, context: LinkContext): string[] {
  return inContext(name, idsNamedExactly(context.lookup, name), context);
}

/** The one API that a link's label names. */
export function idOfLabel(label: string, context: LinkContext): string | undefined {
  const name = labelName(label);
  return name && only(inContext(name, idsNamed(context.lookup, name), context));
}
