import type { Requirements } from '../model/record.ts';
import type { RequirementField } from '../model/requirement-rows.ts';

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

/** The facts shown under a page's title. One without a value points to the requirements. */
export function glanceRows(requirements: Requirements): { label: string; value?: string }[] {
  return GLANCE_LABELS.flatMap(([field, label]) => {
    const value = requirements[field]?.trim();
    return value ? [{ label, value: briefly(value) }] : [];
  });
}
