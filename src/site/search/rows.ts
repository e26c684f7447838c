// The links in a list of results. Everything from an index is set as text, never as markup.

import { KIND_LABELS } from '../../model/labels.ts';
import type { ApiKind } from '../../model/record.ts';
import { unescapeHtml } from '../html.ts';
import type { TextPage } from './full-text.ts';
import { Match, type NameHit, Role } from './match.ts';
import { hrefOf, loadSummary } from './names.ts';

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function kindLabel(kind: string): string {
  return KIND_LABELS[kind as ApiKind]?.one ?? kind.charAt(0).toUpperCase() + kind.slice(1);
}

function row(href: string, title: (Node | string)[], kind: string, where: string, text: HTMLElement): HTMLLIElement {
  const badge = element('span', `badge kind-${kind}`, kindLabel(kind));
  const heading = element(
    'span',
    'hit-title',
    element('b', '', ...title),
    ' ',
    badge,
    ' ',
    element('small', '', where),
  );
  const link = element('a', '', heading, ' ', text);
  link.href = href;
  return element('li', '', link);
}

function marked(name: string, query: string): (Node | string)[] {
  const words = query.match(/\w+/g);
  if (!words) return [name];
  const parts = name.split(new RegExp(`(${words.sort((a, b) => b.length - a.length).join('|')})`, 'i'));
  return parts.map((part, index) => (index % 2 ? element('mark', '', part) : part));
}

export function nameRow(hit: NameHit, query: string): HTMLLIElement {
  const { page, role, text, match } = hit;
  const mark = (name: string): (Node | string)[] => (match > Match.squashed ? marked(name, query) : [name]);
  const via = role === Role.name || page.kind === 'header' ? [] : [element('code', '', ...mark(text)), ' '];
  const summary = element('span', 'hit-text', ...via);
  loadSummary(page).then((sentence) => summary.append(sentence));
  const where = page.kind === 'header' ? '' : `${page.deprecated ? 'Deprecated · ' : ''}${page.header}`;
  return row(hrefOf(hit), mark(page.name), page.kind, where, summary);
}

export function textRow({ url, excerpt, meta, filters }: TextPage): HTMLLIElement {
  const parts = excerpt.split(/<\/?mark>/).map(unescapeHtml);
  const text = element(
    'span',
    'hit-text',
    ...parts.map((part, index) => (index % 2 ? element('mark', '', part) : part)),
  );
  const kind = filters.kind?.[0] ?? 'page';
  return row(url, [meta.title ?? url], kind, kind === 'header' ? '' : (filters.header?.[0] ?? ''), text);
}
