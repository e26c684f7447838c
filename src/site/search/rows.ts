// The links in a list of results. Everything from an index is set as text, never as markup.

import { withBase } from '../views/base.ts';
import { unescapeHtml } from '../views/html.ts';
import type { DecodedIoctl } from './find/numbers.ts';
import type { TextPage } from './full-text.ts';
import { squash } from './query.ts';
import { describeIoctl, kindLabel, type Result } from './result.ts';

type Inline = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  className: string,
  ...children: Inline[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

type Caption = Pick<Result, 'label' | 'where'> & { kind: string };

function row(href: string, title: Inline[], { kind, label, where }: Caption, ...text: Inline[]): HTMLLIElement {
  const name = element('b', '', ...title);
  const badge = element('span', `badge kind-${kind}`, label);
  const heading = element('span', 'hit-title', name, ' ', badge, ' ', element('small', '', where));
  const link = element('a', '', heading, ' ', element('span', 'hit-text', ...text));
  link.href = href;
  return element('li', '', link);
}

const markOdd = (parts: string[]): Inline[] => parts.map((part, at) => (at % 2 ? element('mark', '', part) : part));

function marked(name: string, query: string): Inline[] {
  const words = query.match(/\w{2,}/g);
  if (!words || squash(name) === squash(query)) return [name];
  return markOdd(name.split(new RegExp(`(${words.sort((a, b) => b.length - a.length).join('|')})`, 'i')));
}

export function resultRow(result: Result, query: string): HTMLLIElement {
  const { path, title, kind, detail, summary } = result;
  const code = detail ? [element('code', '', ...marked(detail, query)), ' '] : [];
  const caption = { ...result, kind: kind === 'definitions' ? 'constant' : kind };
  return row(withBase(path), marked(title, query), caption, ...code, summary);
}

export function ioctlBox(ioctl: DecodedIoctl): HTMLElement {
  const { title, rows } = describeIoctl(ioctl);
  const fields = rows.map(({ label, value }) => element('div', '', element('dt', '', label), element('dd', '', value)));
  return element('section', 'decoded', element('p', 'hit-group', title), element('dl', '', ...fields));
}

export function textRow({ url, excerpt, meta, filters }: TextPage): HTMLLIElement {
  const text = markOdd(excerpt.split(/<\/?mark>/).map(unescapeHtml));
  const kind = filters.kind?.[0] ?? 'page';
  const where = kind === 'header' ? '' : (filters.header?.[0] ?? '');
  return row(url, [meta.title ?? url], { kind, label: kindLabel(kind), where }, ...text);
}
