// The best use in example code. A copy that is pasted elsewhere should stay short, so the others are only named.
import type { ApiRecord } from '../../model/record.ts';
import type { SourceCredit } from '../../model/report.ts';
import type { UsePlace } from '../../model/use.ts';
import { licenceAddress, placeText, useUrl } from '../../model/use-text.ts';
import { type Blocks, bullets, code, codeBlock, link, type Phrase, paragraph, singleSpaced } from './nodes.ts';
import type { ResolveHref } from './prose.ts';

export function useBlocks({ uses = [] }: ApiRecord, sources: SourceCredit[], resolveHref: ResolveHref): Blocks {
  const [best, ...others] = uses;
  if (!best) return [];
  const sourceOf = (use: UsePlace): SourceCredit | undefined => sources.find(({ name }) => name === use.source);
  const placeOf = (use: UsePlace): Phrase => {
    const [url, place] = [useUrl(use, sourceOf(use)), singleSpaced(placeText(use))];
    return [code(use.function), ' in ', url ? link(place, url) : place];
  };
  const source = sourceOf(best);
  const address = source && licenceAddress(source);
  const licence = address ? link(source.license ?? 'the full text', resolveHref(address)) : source?.license;
  const owner = singleSpaced(best.notice ?? source?.attribution ?? '');
  return [
    paragraph(best.isExcerpt && 'A part of ', placeOf(best), '. ', owner, licence && [' Licence: ', licence]),
    codeBlock(best.code, 'c'),
    bullets(others.map(placeOf)),
  ];
}
