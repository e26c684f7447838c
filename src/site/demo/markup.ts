// One description of the demo serves the build and the browser. Strings in it are always text, never HTML.
import type { Element, Text } from 'hast';

/** `true` is an attribute with no value; `false` and `undefined` are left out. */
type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Markup | string | false | undefined | Child[];

export interface Markup extends Element {
  properties: Record<string, string>;
  children: (Markup | Text)[];
}

function nodesOf(child: Child): Markup['children'] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  return child ? [typeof child === 'string' ? { type: 'text', value: child } : child] : [];
}

const isAttributes = (part: Attributes | Child): part is Attributes =>
  typeof part === 'object' && !Array.isArray(part) && !('tagName' in part);

/** `h('li.row.failed', …)` is an `li` with two classes. Its attributes, if it has any, come before its children. */
export function h(selector: string, first?: Attributes | Child, ...rest: Child[]): Markup {
  const [attributes, children] = isAttributes(first) ? [first, rest] : [{}, [first, rest]];
  const [tagName = 'div', ...classes] = selector.split('.');
  const written = Object.entries<Attributes[string]>({ class: classes.join(' ') || undefined, ...attributes })
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => [name, value === true ? '' : String(value)]);
  return { type: 'element', tagName, properties: Object.fromEntries(written), children: nodesOf(children) };
}
