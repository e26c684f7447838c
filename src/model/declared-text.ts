// The facts from C headers in words, for the site, the Markdown copy and the report alike.
import type { Bits, ConstantKind, DeclaredIrql, Differences, Ioctl } from './declared.ts';
import { count } from './labels.ts';
import type { ApiRecord, Member } from './record.ts';
import type { RequirementRow } from './requirement-rows.ts';

export const CONSTANT_LABELS: Record<ConstantKind, string> = {
  status: 'Status code',
  error: 'Error code',
  bugcheck: 'Bug check code',
  other: 'Constant',
};

export const CONSTANTS_NOTE =
  'Values on x64, for the newest version of Windows that the header knows. A constant whose value is not certain is left out.';

interface DifferenceLine {
  label: string;
  /** Each is code and words in turn, starting with code. */
  items: string[][];
}

export const hex = (value: number | bigint, digits = 1): string =>
  `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;

export function differenceLines(differences: Differences): DifferenceLine[] {
  const {
    missing = [],
    extra = [],
    renamed = [],
    values = [],
    directions = [],
    reordered,
    base,
    pageSyntax,
  } = differences;
  const twoWays = ({ name, described, declared }: (typeof values)[number]): string[] => [
    name,
    ' is ',
    declared,
    ' in the header and ',
    described,
    ' in the documentation',
  ];
  const alone = (name: string): string[] => [name];
  const byPosition = renamed.map(({ described, declared }) => [described, ' is ', declared, ' in the header']);
  const lists: DifferenceLine[] = [
    { label: 'Described, but not in this declaration', items: missing.map(alone) },
    { label: 'In the header, but not described', items: extra.map(alone) },
    { label: 'Matched by position', items: byPosition },
    { label: 'Values', items: values.map(twoWays) },
    {
      label: 'Inherits from',
      items: base ? [[base.declared, ' in the header and ', base.described, ' in the documentation']] : [],
    },
    { label: 'Directions', items: directions.map(twoWays) },
  ];
  const remarks = [
    reordered && 'The documentation lists the parameters in another order',
    pageSyntax && 'The documentation gives another signature',
  ];
  return [
    ...lists.filter(({ items }) => items.length > 0),
    ...remarks.flatMap((label) => (label ? [{ label, items: [] }] : [])),
  ];
}

export function irqlText({ rules }: DeclaredIrql): string {
  return rules.map(({ text, when }) => (when ? `${text} when ${when}` : text)).join('; ');
}

/** The one statement on IRQL. Where the page and the header may differ, it says which gives what. */
export function irqlStatement(stated: string | undefined, declared: DeclaredIrql): string {
  if (!stated) return `${irqlText(declared)} (from the header's annotations)`;
  if (declared.agrees) return stated;
  const origins = `The documentation says "${stated.replace(/\.$/, '')}", and the header's annotations "${irqlText(declared)}".`;
  return declared.stricter ? `${declared.stricter}, to be safe. ${origins}` : origins;
}

export function ioctlRows({ deviceType, function: number, method, access }: Ioctl): RequirementRow[] {
  const part = (label: string, { value, name }: Ioctl['method'], text = hex(value)): RequirementRow => ({
    label,
    value: name ? `${name} (${text})` : text,
  });
  return [
    part('Device type', deviceType),
    part('Function', number),
    part('Method', method, String(method.value)),
    part('Access', access, String(access.value)),
  ];
}

/** A record's number and its parts, and its size. */
export function numberRows({ kind, value, ioctl, size, variableSize, opaque }: ApiRecord): RequirementRow[] {
  const rows: RequirementRow[] = value ? [{ label: kind === 'ioctl' ? 'Control code' : 'Value', value }] : [];
  if (ioctl) rows.push(...ioctlRows(ioctl));
  if (size !== undefined) rows.push({ label: 'Size on x64', value: `${count(size, 'byte')} (${hex(size)})` });
  if (variableSize) rows.push({ label: 'Length', value: 'Variable: its last array may be longer than declared' });
  if (opaque) rows.push({ label: 'Opaque', value: 'Its members are not for use, and may change' });
  return rows;
}

export function bitsText({ offset, width }: Bits): string {
  return width === 1 ? `bit ${offset}` : `bits ${offset}–${offset + width - 1}`;
}

/** `offset 0x18, bits 2–4`. */
export function placeText({ offset, bits }: Pick<Member, 'offset' | 'bits'>): string | undefined {
  if (offset === undefined) return undefined;
  return `offset ${hex(offset, 2)}${bits ? `, ${bitsText(bits)}` : ''}`;
}

/** More than that the documentation leaves something out, or names or writes it otherwise. */
export function isDisagreement(differences: Differences): boolean {
  return Object.keys(differences).some((key) => !['extra', 'renamed', 'pageSyntax'].includes(key));
}
