import type { Log, StatedRequirement } from '../../page.ts';
import { REQUIREMENT_LABELS, requirementRow } from '../requirements.ts';
import { cellsOf, isRuleRow, type Line } from './lines.ts';

/** Reads a requirements table from one cell a line, `Label value` rows, or tab- or pipe-separated rows. */
export function readPlainRequirements(lines: Line[], log: Log): { stated: StatedRequirement[]; rest: Line[] } {
  const rows: { label: string; values: string[]; line: number }[] = [];
  const rest: Line[] = [];
  for (const line of lines) {
    const cells = cellsOf(line);
    const flat = (cells?.join(' ') ?? line.text).replace(/\s+/g, ' ').trim();
    const lowerCase = flat.toLowerCase();
    const known = REQUIREMENT_LABELS.find(
      (label) => lowerCase.startsWith(label) && /^(?:$|[ :])/.test(lowerCase.slice(label.length)),
    );
    // "Version 1607 of Windows" under a label that still has no value is that value.
    const awaited =
      rows.at(-1)?.values.length === 0 &&
      known !== lowerCase &&
      /^(?:version|client|server|include)$/.test(known ?? '');
    const label = cells?.[0] ?? (known && !awaited ? flat.slice(0, known.length) : undefined);
    if (!isRuleRow(line) && !/^(?:requirement|value|requirement value)?$/.test(lowerCase)) {
      const value = flat.slice(label?.length ?? 0).replace(/^:? /, '');
      if (label) rows.push({ label, values: value && value !== ':' ? [value] : [], line: line.number });
      else if (rows.length > 0) rows.at(-1)?.values.push(flat.replace(/ ?\|$/, ''));
      else rest.push(line);
    }
    if (rest.at(-1) !== line) log.removed(line.text);
  }
  return { stated: rows.flatMap(({ label, values, line }) => requirementRow(label, values.join(' '), line)), rest };
}
