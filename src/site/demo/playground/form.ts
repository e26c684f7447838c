// Ordinary labelled controls. Each has a name that lasts across redraws, so that the focus can be put back.
import { LIMITS } from '../../../engine/index.ts';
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

export function select<Value extends string = string>(
  name: string,
  label: string,
  choices: Choices,
  value: Value | undefined,
  change: (value: Value) => void,
): HTMLElement {
  // A value from a file that the list lacks is still shown as it is.
  const all =
    value === undefined || choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  const options = all.map(([known, text]) => h('option', { value: known, selected: known === value }, text));
  const control = toDom<HTMLSelectElement>(h('select', { name }, options));
  control.addEventListener('change', () => change(control.value as Value));
  return labelled(label, control);
}

/** `taken` has the names that it may not be given. */
export function nameField(
  name: string,
  label: string,
  value: string,
  taken: () => string[],
  rename: (from: string, to: string) => void,
  whenTaken = 'This name is taken.',
): HTMLElement {
  const control = toDom<HTMLInputElement>(h('input', { name, value, autocomplete: 'off', spellcheck: 'false' }));
  let current = value;
  const problemWith = (typed: string): string => {
    if (!typed.trim() || typed.length > LIMITS.nameLength) return `Use 1 to ${LIMITS.nameLength} characters.`;
    return typed !== current && taken().includes(typed) ? whenTaken : '';
  };
  control.addEventListener('input', () => {
    const problem = problemWith(control.value);
    if (!problem) {
      rename(current, control.value);
      current = control.value;
    }
    control.setCustomValidity(problem);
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
