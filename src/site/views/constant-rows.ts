// A header's constants as the rows of its page. There may be thousands, so they are written as text.

import { headingAnchor } from '../../model/anchor.ts';
import type { Constant } from '../../model/declared.ts';
import { CONSTANT_LABELS, hex } from '../../model/declared-text.ts';
import { numberOf } from '../../model/literals.ts';
import { escapeHtml } from './html.ts';
import { anchorsElsewhere, type PageLink } from './paging.ts';
import { apiPath, joinBase } from './paths.ts';

export interface ConstantGroup {
  label: string;
  count: number;
  html: string;
}

/** A reader may come with either form of the number, and the filter finds what the row shows. */
function otherForm(value: string, kind: Constant['kind']): string | undefined {
  const number = numberOf(value) ?? 0n;
  if (number < 10n) return undefined;
  if (!/^0x/i.test(value)) return hex(number);
  // NTSTATUS and HRESULT are signed, and logs print them so.
  return String(kind === 'status' || kind === 'error' ? BigInt.asIntN(32, number) : number);
}

function row({ name, kind, value, definition, message, enumeration, id }: Constant, base: string): string {
  const [label, other] = [escapeHtml(name), otherForm(value, kind)];
  const page = id && joinBase(base, apiPath(id));
  const owner = enumeration && (page ? `<a href="${page}">${escapeHtml(enumeration)}</a>` : escapeHtml(enumeration));
  const note = owner ?? (definition && escapeHtml(definition));
  const meaning = message ? ` <p>${escapeHtml(message)}</p>` : '';
  return (
    `<li id="${label}"><a href="${page && !enumeration ? page : `#${label}`}">${label}</a> ` +
    `<span>${escapeHtml(value)}${other ? ` <i>${other}</i>` : ''}</span>${note ? ` <small>${note}</small>` : ''}${meaning}</li>`
  );
}

const labelOf = ({ kind, enumeration }: Constant): string =>
  enumeration ? 'Enumeration constants' : `${CONSTANT_LABELS[kind]}s`;

/** Codes first, then the other definitions, then the constants of enumerations. */
export function constantGroups(constants: Constant[], base: string): ConstantGroup[] {
  const byLabel = Map.groupBy(constants, labelOf);
  return [...Object.values(CONSTANT_LABELS).map((one) => `${one}s`), 'Enumeration constants'].flatMap((label) => {
    const group = byLabel.get(label);
    return group ? [{ label, count: group.length, html: group.map((each) => row(each, base)).join('') }] : [];
  });
}

/** As many of a name's words as set it after `previous`. */
function guideWord(name: string, previous: string): string {
  const words = name.split(/(?=_)/);
  return words.map((_, index) => words.slice(0, index + 1).join('')).find((start) => start > previous) ?? name;
}

/** Each page by the start of its range, with the headings that the current page lacks. */
export function rangeLinks(pages: Constant[][], current: number): PageLink[] {
  const headings = pages.map((page) => [...new Set(page.map(labelOf))].map(headingAnchor));
  const names = pages.map((page) => page.map(({ name }) => name).sort());
  return anchorsElsewhere(headings, current).map((anchors, index) => {
    const from = guideWord(names[index]?.[0] ?? '', names[index - 1]?.at(-1) ?? '');
    return { label: `${from}…`, from, anchors };
  });
}
