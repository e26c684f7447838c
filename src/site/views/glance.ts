import { shownRequirements } from '../../model/caveats.ts';
import { irqlText } from '../../model/declared-text.ts';
import type { ApiRecord, Requirements } from '../../model/record.ts';
import type { RequirementField } from '../../model/requirement-rows.ts';

const GLANCE_LABELS: [RequirementField, string][] = [
  ['irql', 'IRQL'],
  ['minKmdf', 'Min. KMDF'],
  ['minUmdf', 'Min. UMDF'],
  ['minClient', 'Min. client'],
  ['minServer', 'Min. server'],
  ['endOfSupport', 'End of support'],
];

const MAX_GLANCE_LENGTH = 48;
const VERSION = String.raw`(?:Windows|NDIS) (?:Server )?(?:Vista|XP|\d+(?:\.\d+)?(?: R2)?)(?:,? version \w+)?`;
/** Sentences that say no more than the part in the group. Any other is left to the table, lest it lose a condition. */
const PLAIN_SENTENCES = [
  new RegExp(
    `^(?:Available|Supported) (?:in|on|for|(?:starting|beginning) (?:with|in)) (?:Microsoft )?(${VERSION})` +
      '(?:,? and later(?: versions)?(?: of)?(?: the)?(?: Windows)?(?: operating system(?:s| versions)?)?)?\\.?$',
  ),
  /^(?:Called at )?(?:IRQL )?((?:[<>]?= ?|< ?)?[A-Z]+_LEVEL|Any level|DIRQL)\.?$/,
];

/** A value in a few words, or nothing when only its whole sentence will do. */
export function briefly(value: string): string | undefined {
  const text = value.replace(/\s+/g, ' ').trim();
  const core = PLAIN_SENTENCES.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  return core ?? (text.length <= MAX_GLANCE_LENGTH ? text.replace(/\.$/, '') : undefined);
}

interface GlanceRow {
  label: string;
  value?: string;
}

/** The facts shown under a page's title. One without a value points to the requirements. */
export function glanceRows(requirements: Requirements): GlanceRow[] {
  return GLANCE_LABELS.flatMap(([field, label]) => {
    const value = requirements[field]?.trim();
    return value ? [{ label, value: briefly(value) }] : [];
  });
}

/** The requirements give the origins of an IRQL. Here there is room only for the one to go by. */
export function glanceOf(record: ApiRecord): GlanceRow[] {
  const { declaredIrql, requirements } = record;
  const shown = shownRequirements(record);
  if (!declaredIrql) return glanceRows(shown);
  const isPlain = declaredIrql.rules.every(({ when }) => !when);
  const annotated = !requirements.irql && isPlain ? irqlText(declaredIrql) : undefined;
  return glanceRows({ ...shown, irql: declaredIrql.stricter ?? annotated ?? shown.irql });
}
