import { listsConstants } from '../model/groups.ts';
import { parseAddress } from './link/address.ts';
import { labelName } from './link/label.ts';
import { allProse, type Page, PROSE_FIELDS } from './page.ts';
import { eachElement, plainText, textOf } from './tree.ts';

const HEAD_FIELDS = [
  'header',
  'name',
  'kind',
  'learnName',
  'date',
  'summary',
  'aliases',
  'frameworks',
  'formerIds',
  'family',
  'copyMark',
  'processor',
  'titleName',
  'writtenName',
  'declaredAs',
  'titled',
  'technology',
  'language',
] as const;
type HeadFields = Pick<Page, (typeof HEAD_FIELDS)[number]>;

/** The little of a page that grouping and the catalog need, so that whole pages never have to be in memory at once. */
export interface PageHead extends HeadFields {
  /** Higher for a copy with more parts, then for one with more text. */
  completeness: number;
  parameters: string;
  parameterTypes: string;
  /** The names of a structure's members. */
  fields: string;
  /** An MSDN number and the name that it was labelled with, joined by a space. */
  numberedLinks: string[];
}

export function headOf(page: Page): PageHead {
  const { header, name, kind } = page;
  const prose = allProse(page);
  const numberedLinks = new Set<string>();
  eachElement(prose, (node) => {
    const written = node.tagName === 'a' ? labelName(plainText(node)) : undefined;
    // An interface lists its methods by their bare names.
    const label = kind === 'interface' && written && !written.includes('::') ? `${name}::${written}` : written;
    const address = label?.includes('::') ? parseAddress(String(node.properties.href), header) : undefined;
    if (address?.type === 'number') numberedLinks.add(`${address.number} ${label}`);
  });
  const parts = [...PROSE_FIELDS, 'parameters', 'members'] as const;
  const partCount = parts.filter((part) => page[part].length > 0).length + Number(Boolean(page.syntax));
  return {
    ...(Object.fromEntries(HEAD_FIELDS.map((field) => [field, page[field]])) as HeadFields),
    completeness: partCount * 1e7 + textOf(prose).length,
    parameters: page.parameters.map((parameter) => parameter.name).join(),
    parameterTypes: page.parameters.map(({ type }) => type ?? '').join(),
    fields: listsConstants(kind) ? '' : page.members.map((member) => member.name).join(),
    numberedLinks: [...numberedLinks],
  };
}
