// A header's constants as the rows of its page. There may be thousands, so they are written as text.

import type { Constant, ConstantList } from '../../model/declared.ts';
import { CONSTANT_LABELS, hex } from '../../model/declared-text.ts';
import { numberOf } from '../../model/literals.ts';
import { escapeHtml } from './html.ts';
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

/** Codes first, then the other definitions, then the constants of enumerations. */
export function constantGroups({ constants }: ConstantList, base: string): ConstantGroup[] {
  const labelOf = ({ kind, enumeration }: Constant): string =>
    enumeration ? 'Enumeration constants' : `${CONSTANT_LABELS[kind]}s`;
  const byLabel = Map.groupBy(constants, labelOf);
  return [...Object.values(CONSTANT_LABELS).map((one) => `${one}s`), 'Enumeration constants'].flatMap((label) => {
    const group = byLabel.get(label);
    return group ? [{ label, count: group.length, html: group.map((each) => row(each, base)).join('') }] : [];
  });
}
