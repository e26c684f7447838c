import type { Section } from './record.ts';

export type SectionPlace = 'syntax' | 'entries' | 'requirements' | 'body';

const PLACES: [RegExp, SectionPlace][] = [
  [/^(?:notes on the )?syntax$/i, 'syntax'],
  [/^(?:notes on the )?(?:parameters|members)$/i, 'entries'],
  [/^notes on the requirements$/i, 'requirements'],
];

/** The sections that stand in one place on a page: a section about a field follows that field. */
export function sectionsAt(place: SectionPlace, sections: Section[]): Section[] {
  return sections.filter(({ title }) => (PLACES.find(([pattern]) => pattern.test(title))?.[1] ?? 'body') === place);
}
