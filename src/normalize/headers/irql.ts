// What a declaration's annotations say about IRQL, and whether the page says otherwise.
import type { IrqlAnnotation } from '../../declarations/facts.ts';
import type { DeclaredIrql } from '../../model/declared.ts';

/** On x64. */
const LEVELS = new Map([
  ['PASSIVE_LEVEL', 0],
  ['LOW_LEVEL', 0],
  ['APC_LEVEL', 1],
  ['DISPATCH_LEVEL', 2],
  ['HIGH_LEVEL', 15],
]);
const HIGHEST = 15;
const PREFIXES = { max: '<= ', min: '>= ', exact: '', raises: 'Raises it to ' };

interface Range {
  min: number;
  max: number;
}

function levelName(level: string): string {
  return [...LEVELS].find(([, number]) => String(number) === level)?.[0] ?? level;
}

/** Only a statement of one level or bound can be compared; a sentence with cases is left to the reader. */
function statedRange(text: string): Range | undefined {
  const core = text
    .replace(/\(?see (?:the )?remarks(?: section)?\.?\)?/i, '')
    .replace(/^(?:(?:must be |can be )?called at |IRQL)+/i, '')
    .replace(/[\s.]/g, '');
  if (/^Any(?:level|IRQL)?$/i.test(core)) return { min: 0, max: HIGHEST };
  const [, operator = '', name = ''] = /^([<>]?=*)(\w+)$/.exec(core) ?? [];
  const level = LEVELS.get(name);
  if (level === undefined) return undefined;
  if (operator.startsWith('<')) return { min: 0, max: operator === '<' ? level - 1 : level };
  if (operator.startsWith('>')) return { min: operator === '>' ? level + 1 : level, max: HIGHEST };
  return { min: level, max: level };
}

function disagrees(stated: Range, annotations: IrqlAnnotation[]): boolean {
  const bounds = (kind: 'min' | 'max'): (number | undefined)[] =>
    annotations
      .filter((each) => each.kind === kind || each.kind === 'exact')
      .map(({ level }) => LEVELS.get(levelName(level)));
  const [lower, upper] = [bounds('min'), bounds('max')];
  if (lower.length + upper.length === 0 || [...lower, ...upper].includes(undefined)) return false;
  // Under conditions, a page may state any one of the cases.
  if (upper.length > 0 && !upper.includes(stated.max)) return true;
  const isConditional = annotations.some(({ condition }) => condition);
  return !isConditional && stated.min !== (lower[0] ?? 0);
}

export function declaredIrql(
  annotations: IrqlAnnotation[] | undefined,
  stated: string | undefined,
): DeclaredIrql | undefined {
  if (!annotations?.length) return undefined;
  const rules = annotations.map(({ kind, level, condition }) => ({
    text: PREFIXES[kind] + levelName(level),
    when: condition,
  }));
  const range = stated ? statedRange(stated) : undefined;
  return { rules, differs: (range && disagrees(range, annotations)) || undefined };
}
