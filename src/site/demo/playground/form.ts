// Ordinary labelled controls. Each has a name that lasts across redraws, so that the focus can be put back.
import { h } from '../markup.ts';
import { toDom } from '../to-dom.ts';

export type Choices = readonly (readonly [value: string, label: string])[];
type Content = HTMLElement | string | false | undefined;

export const same = (values: readonly string[]): Choices => values.map((value) => [value, value]);

export function box(selector: string, ...content: Content[]): HTMLElement {
  const element = toDom(h(selector));
  element.append(...content.filter((part): part is HTMLElement | string => Boolean(part)));
  return element;
}

const labelled = (label: string, control: HTMLElement): HTMLElement => box('label.field', box('span', label), control);

export function select(
  name: string,
  label: string,
  choices: Choices,
  value: string | undefined,
  change: (value: string) => void,
): HTMLElement {
  // A value from a file that the list lacks is still shown as it is.
  const all =
    value === undefined || choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  const options = all.map(([known, text]) => h('option', { value: known, selected: known === value }, text));
  const control = toDom<HTMLSelectElement>(h('select', { name }, options));
  control.addEventListener('change', () => change(control.value));
  return labelled(label, control);
}

/** `change` returns what is wrong with a value that it will not take. */
export function text(
  name: string,
  label: string,
  value: string,
  change: (value: string) => string | false,
): HTMLElement {
  const control = toDom<HTMLInputElement>(h('input', { name, value, autocomplete: 'off', spellcheck: 'false' }));
  control.addEventListener('input', () => {
    control.setCustomValidity(change(control.value) || '');
    control.reportValidity();
  });
  return labelled(label, control);
}

export function checkbox(name: string, label: string, checked: boolean, change: (on: boolean) => void): HTMLElement {
  const control = toDom<HTMLInputElement>(h('input', { type: 'checkbox', name, checked }));
  control.addEventListener('change', () => change(control.checked));
  return box('label.check', control, label);
}

export function button(name: string, label: string, press: () => void): HTMLElement {
  const control = toDom(h('button', { type: 'button', name }, label));
  control.addEventListener('click', press);
  return control;
}

/** Its content is made only when it is opened. */
export function disclosure(name: string, label: string, open: Set<string>, content: () => Content[]): HTMLElement {
  const details = box('details', box('summary', label)) as HTMLDetailsElement;
  const fill = (): void => {
    if (details.open) open.add(name);
    else open.delete(name);
    if (details.open && details.children.length === 1) details.append(box('div.fields', ...content()));
  };
  details.open = open.has(name);
  details.addEventListener('toggle', fill);
  fill();
  return details;
}
