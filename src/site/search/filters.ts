import { KINDS } from '../../model/labels.ts';
import { filterKind, headerName, type Manifest } from './index/format.ts';
import type { Filters } from './query.ts';
import { kindLabel } from './result.ts';
import { element } from './rows.ts';

/** A select for each filter that this site gives a choice in. `proseKinds` are those of its pages that are no API. */
export function filterControls(
  { kinds, headers, frameworks }: Manifest,
  proseKinds: string[],
  chosen: URLSearchParams,
): HTMLSelectElement[] {
  const present = new Set(kinds.map(filterKind));
  const choices: [keyof Filters, string[]][] = [
    ['kind', [...[...KINDS, 'technology'].filter((kind) => present.has(kind)), ...proseKinds]],
    ['header', headers.map(headerName).sort()],
    ['framework', frameworks],
  ];
  return choices
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => {
      const option = (value: string): HTMLOptionElement =>
        new Option(name === 'kind' ? kindLabel(value) : value, value, false, value === chosen.get(name));
      const select = element('select', '', new Option(`Any ${name}`, ''), ...values.map(option));
      select.name = name;
      select.ariaLabel = kindLabel(name);
      return select;
    });
}

export function readFilters(controls: HTMLSelectElement[]): Filters {
  return Object.fromEntries(controls.filter(({ value }) => value).map(({ name, value }) => [name, value]));
}
