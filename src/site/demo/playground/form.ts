// Ordinary labelled controls. Each has a name that lasts across redraws, so that the focus can be put back.
// Handlers are properties, and read the event's target, so that `redraw` can move them to the control that it keeps.
import { LIMITS, MAX_ULONG } from '../../../engine/limits.ts';
import { h } from '../markup.ts';
import { toDom } from '../to-dom.ts';

export type Choices = readonly (readonly [value: string, label: string])[];
export type Content = HTMLElement | string | false | undefined;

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
  const options = all.map(([known, text]) => h('option', { value: known }, text));
  const control = toDom<HTMLSelectElement>(h('select', { name }, options));
  if (value !== undefined) control.value = value;
  control.onchange = ({ target }) => change((target as HTMLSelectElement).value as Value);
  return labelled(label, control);
}

/** Passes on each text that has no problem, as it is typed. */
function textField(
  label: string,
  attributes: { name: string; value: string; placeholder?: string; inputmode?: string },
  problemWith: (typed: string) => string,
  change: (typed: string) => void,
): HTMLElement {
  const control = toDom(h('input', { ...attributes, autocomplete: 'off', spellcheck: 'false' }));
  control.oninput = ({ target }) => {
    const input = target as HTMLInputElement;
    const problem = problemWith(input.value);
    input.setCustomValidity(problem);
    input.reportValidity();
    if (!problem) change(input.value);
  };
  return labelled(label, control);
}

const problemWithName = (typed: string): string =>
  typed.trim() && typed.length <= LIMITS.nameLength ? '' : `Use 1 to ${LIMITS.nameLength} characters.`;

/** `taken` has the names that it may not be given. */
export function nameField(
  name: string,
  label: string,
  value: string,
  taken: () => string[],
  rename: (to: string) => void,
  whenTaken = 'This name is taken.',
): HTMLElement {
  const problemWith = (typed: string): string =>
    typed !== value && taken().includes(typed) ? whenTaken : problemWithName(typed);
  return textField(label, { name, value }, problemWith, rename);
}

/** A name that others may share, or that may be left out. */
export function optionalNameField(
  name: string,
  label: string,
  value: string | undefined,
  change: (value: string | undefined) => void,
): HTMLElement {
  const problemWith = (typed: string): string => typed && problemWithName(typed);
  const attributes = { name, value: value ?? '', placeholder: 'None' };
  return textField(label, attributes, problemWith, (typed) => change(typed || undefined));
}

/** A ULONG of at least `least`. `whenEmpty` says what it means to leave it out. */
export function numberField(
  name: string,
  label: string,
  value: number | undefined,
  { least, whenEmpty }: { least: number; whenEmpty: string },
  change: (value: number | undefined) => void,
): HTMLElement {
  const fits = (typed: string): boolean => /^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= MAX_ULONG;
  const problemWith = (typed: string): string =>
    !typed || fits(typed) ? '' : `Use a whole number from ${least} to ${MAX_ULONG}.`;
  const attributes = { name, value: String(value ?? ''), placeholder: whenEmpty, inputmode: 'numeric' };
  return textField(label, attributes, problemWith, (typed) => change(typed ? Number(typed) : undefined));
}

export function checkbox(name: string, label: string, checked: boolean, change: (on: boolean) => void): HTMLElement {
  const control = toDom(h('input', { type: 'checkbox', name, checked }));
  control.onchange = ({ target }) => change((target as HTMLInputElement).checked);
  return box('label.check', control, label);
}

export function button(name: string, label: string, press: () => void): HTMLElement {
  const control = toDom(h('button', { type: 'button', name }, label));
  control.onclick = press;
  return control;
}

/** Its content is made only when it is opened. */
export function disclosure(name: string, label: string, open: Set<string>, content: () => Content[]): HTMLElement {
  const summary = box('summary', label);
  const details = box('details', summary) as HTMLDetailsElement;
  const show = (isOpen: boolean): void => {
    if (isOpen) open.add(name);
    else open.delete(name);
    if (isOpen && details.children.length === 1) details.append(box('div.fields', ...content()));
  };
  details.open = open.has(name);
  // The toggle event comes late, so a quick Tab would pass over content that is not there yet.
  summary.addEventListener('click', () => show(!details.open));
  details.addEventListener('toggle', () => show(details.open));
  show(details.open);
  return details;
}
