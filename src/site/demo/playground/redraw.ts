// Replaces a form, but not the control that is in use. A new element would lose its caret and, if it is a list, the
// letters typed so far: "Se" would find "Sleep" and then "Eject", not "Send request".

type Control = HTMLInputElement | HTMLSelectElement | HTMLButtonElement;

/** The elements from a child of `root` down to `element`. */
function pathTo(element: Element, root: Element): Element[] {
  const parent = element.parentElement as Element;
  return parent === root ? [element] : [...pathTo(parent, root), element];
}

function haveSameShape(path: Element[], other: Element[]): boolean {
  const shapeOf = (elements: Element[]): string =>
    elements.map(({ tagName, className }) => `${tagName}.${className}`).join('>');
  return shapeOf(path) === shapeOf(other);
}

/** Gives `kept` the siblings of `twin` in place of its own. */
function takeSiblings(kept: Element, twin: Element): void {
  const siblings = [...(twin.parentNode as ParentNode).childNodes];
  const place = siblings.indexOf(twin);
  while (kept.previousSibling) kept.previousSibling.remove();
  while (kept.nextSibling) kept.nextSibling.remove();
  kept.before(...siblings.slice(0, place));
  kept.after(...siblings.slice(place + 1));
}

function takeState(kept: Control, twin: Control): void {
  const { value, onchange, oninput, onclick } = twin;
  Object.assign(kept, { onchange, oninput, onclick });
  if (kept.innerHTML !== twin.innerHTML) kept.replaceChildren(...twin.childNodes);
  if (kept.value !== value) kept.value = value;
  if ('checked' in kept && 'checked' in twin) kept.checked = twin.checked;
  kept.setCustomValidity('');
}

export function redraw(container: HTMLElement, content: HTMLElement[]): void {
  const fresh = document.createElement('div');
  fresh.append(...content);
  const focused = container.querySelector<Control>('[name]:focus');
  const twin = focused && fresh.querySelector<Control>(`[name="${focused.name}"]`);
  const keptPath = focused ? pathTo(focused, container) : [];
  const twinPath = twin ? pathTo(twin, fresh) : [];
  if (!focused || !twin || !haveSameShape(keptPath, twinPath)) {
    container.replaceChildren(...content);
    return;
  }
  for (const [depth, kept] of keptPath.entries()) takeSiblings(kept, twinPath[depth] as Element);
  takeState(focused, twin);
}

/** Selects a text on the way, as Tab does, so that typing replaces a name that was made up. */
export function moveFocus(control: HTMLElement | null): void {
  if (!control || control === document.activeElement) return;
  control.focus();
  if (control instanceof HTMLInputElement) control.select();
}
