// One description of the demo serves the build and the browser. Strings in it are always text, never HTML.

export type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Markup | string | false | undefined | Child[];

export interface Markup {
  tag: string;
  attributes: Attributes;
  children: (Markup | string)[];
}

function flatten(children: Child[]): Markup['children'] {
  return children.flatMap((child) => (Array.isArray(child) ? flatten(child) : child ? [child] : []));
}

/** `h('li.row.failed', …)` is an `li` with two classes. */
export function h(selector: string, attributes: Attributes = {}, ...children: Child[]): Markup {
  const [tag = 'div', ...classes] = selector.split('.');
  return { tag, attributes: { class: classes.join(' ') || undefined, ...attributes }, children: flatten(children) };
}

/** `true` is an attribute with no value; `false` and `undefined` are left out. */
export function attributesOf({ attributes }: Markup): [string, string][] {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => [name, value === true ? '' : String(value)]);
}
