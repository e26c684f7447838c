import { parseAddress } from './link/address.ts';
import { labelName } from './link/label.ts';
import { allProse, type Page } from './page.ts';
import { type Block, eachElement, plainText, textOf } from './tree.ts';

type Shared =
  | 'header'
  | 'name'
  | 'kind'
  | 'learnName'
  | 'date'
  | 'summary'
  | 'aliases'
  | 'frameworks'
  | 'formerIds'
  | 'family'
  | 'copyMark'
  | 'titleName'
  | 'writtenName'
  | 'titled'
  | 'technology'
  | 'language';

/** The little of a page that grouping and the catalog need, so that whole pages never have to be in memory at once. */
export interface PageHead extends Pick<Page, Shared> {
  /** Higher for a copy with more parts, then for one with more text. */
  completeness: number;
  parameters: string;
  /** An MSDN number and the name that it was labelled with, joined by a space. */
  numberedLinks: string[];
}

export function imageSources(blocks: Block[]): string[] {
  const sources: string[] = [];
  eachElement(blocks, ({ tagName, properties }) => {
    if (tagName === 'img' && properties.src) sources.push(String(properties.src));
  });
  return sources;
}

export function headOf(page: Page): PageHead {
  const { header, name, kind, learnName, date, summary, aliases, frameworks, formerIds, family, copyMark, titleName } =
    page;
  const prose = allProse(page);
  const numberedLinks = new Set<string>();
  eachElement(prose, (node) => {
    const written = node.tagName === 'a' ? labelName(plainText(node)) : undefined;
    // An interface lists its methods by their bare names.
    const label = kind === 'interface' && written && !written.includes('::') ? `${name}::${written}` : written;
    const address = label?.includes('::') ? parseAddress(String(node.properties.href), header) : undefined;
    if (address?.type === 'number') numberedLinks.add(`${address.number} ${label}`);
  });
  const parts = [
    page.description,
    page.parameters,
    page.members,
    page.returns,
    page.remarks,
    page.examples,
    page.seeAlso,
  ];
  const partCount = parts.filter((part) => part.length > 0).length + Number(Boolean(page.syntax));
  return {
    ...{ header, name, kind, learnName, date, summary, aliases, frameworks, formerIds, family, copyMark, titleName },
    writtenName: page.writtenName,
    titled: page.titled,
    technology: page.technology,
    language: page.language,
    completeness: partCount * 1e7 + textOf(prose).length,
    parameters: page.parameters.map((parameter) => parameter.name).join(),
    numberedLinks: [...numberedLinks],
  };
}
