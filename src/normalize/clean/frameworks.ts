import type { Page, RequirementKey } from '../page.ts';
import { plainText } from '../tree.ts';

/** Reads from the notices and minimum versions which frameworks have the API. */
export function settleFrameworks(page: Page): void {
  const words = (kind: string): string =>
    plainText(page.notices.filter((notice) => notice.kind === kind).flatMap(({ blocks }) => blocks));
  const required = (key: RequirementKey): string => page.requirements.find((stated) => stated.key === key)?.value ?? '';
  const appliesTo = words('applies-to');
  const isUmdf2 = appliesTo ? appliesTo.includes('UMDF') : required('minUmdf').startsWith('2');
  const isUmdf1 =
    required('minUmdf').startsWith('1') ||
    words('deprecated').includes('UMDF 1') ||
    /Unavailable in UMDF 2/i.test(required('endOfSupport'));
  if (appliesTo ? appliesTo.includes('KMDF') : required('minKmdf')) page.frameworks.push('KMDF');
  if (isUmdf2) page.frameworks.push('UMDF 2');
  else if (isUmdf1) page.frameworks.push('UMDF 1');
}
