import { KINDS } from '../../model/labels.ts';
import type { Filters } from './full-text.ts';
import { FRAMEWORKS, type NamedPage } from './name-index.ts';
import { element, kindLabel } from './rows.ts';

/** A select for each filter that this site gives a choice in. */
export function filterControls(pages: NamedPage[], chosen: URLSearchParams): HTMLSelectElement[] {
  const kinds = new Set(pages.map((page) => page.kind));
  const frameworks = new Set(pages.flatMap((page) => page.frameworks));
  const choices: [keyof Filters, string[]][] = [
    ['kind', [...KINDS.filter((kind) => kinds.has(kind)), 'header', 'article', 'guide']],
    ['header', pages.filter((page) => page.kind === 'header').map((page) => page.name)],
    ['framework', FRAMEWORKS.filter((framework) => frameworks.has(framework))],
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

export function passes(page: NamedPage, { kind, header, framework }: Filters): boolean {
  return (
    (!kind || page.kind === kind) &&
    (!header || page.header === header) &&
    (!framework || page.frameworks.includes(framework))
  );
}
