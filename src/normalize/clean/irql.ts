import { highestIrql } from '../../model/sal.ts';
import { type Log, type Page, quote } from '../page.ts';

const LEVEL = /\b(?:PASSIVE|APC|DISPATCH|HIGH)_LEVEL\b/g;

/** Reports a signature whose annotation allows another highest level than the requirements do. */
export function compareIrql(page: Page, log: Log): void {
  const annotated = highestIrql(page.syntax?.code ?? '');
  const stated = page.requirements.find(({ key }) => key === 'irql');
  if (!annotated || !stated) return;
  const [level, second] = new Set(stated.value.match(LEVEL));
  const isExclusive = /<(?!\s*=)|>/.test(stated.value);
  if (!level || second || isExclusive || level === annotated) return;
  const message = `IRQL is ${quote(stated.value)} in the requirements and ${annotated} in the signature's annotation.`;
  log.unrepaired('conflict', stated.line, message);
}
