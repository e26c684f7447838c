// What a declaration's annotations say about IRQL, and whether the page says otherwise.
import type { Declaration, IrqlAnnotation } from '../../declarations/facts.ts';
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
    .replace(/\(?see (?:the )?(?:remarks|comments)(?: section)?\.?\)?/i, '')
    .replace(/^(?:_IRQL_)?requires_(max_)?\((\w+)\)/, (_, max, level) => (max ? `<=${level}` : level))
    .replace(/^(?:passive|APC|dispatch) level/i, (words) => words.toUpperCase().replace(' ', '_'))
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

/** Nothing when a condition or an unknown level leaves it open. */
function annotatedRange(annotations: IrqlAnnotation[]): Range | undefined {
  const range = { min: 0, max: HIGHEST };
  const bounds = annotations.filter(({ kind }) => kind !== 'raises');
  for (const { kind, level, condition } of bounds) {
    const number = LEVELS.get(levelName(level));
    if (condition || number === undefined) return undefined;
    if (kind !== 'max') range.min = Math.max(range.min, number);
    if (kind !== 'min') range.max = Math.min(range.max, number);
  }
  return bounds.length > 0 ? range : undefined;
}

/** A caller is safe at the levels that both allow. A callback is safe if it can run at those that either gives. */
function stricterOf(one: Range, other: Range, isCallback: boolean): string | undefined {
  const [lower, upper] = isCallback ? [Math.min, Math.max] : [Math.max, Math.min];
  const [min, max] = [lower(one.min, other.min), upper(one.max, other.max)];
  const [lowest, highest] = [levelName(String(min)), levelName(String(max))];
  if (min > max || !LEVELS.has(lowest) || !LEVELS.has(highest)) return undefined;
  if (min === max) return lowest;
  if (max === HIGHEST) return min === 0 ? 'Any level' : `>= ${lowest}`;
  return min === 0 ? `<= ${highest}` : `${lowest} to ${highest}`;
}

export function declaredIrql({ irql, kind }: Declaration, stated: string | undefined): DeclaredIrql | undefined {
  if (!irql?.length) return undefined;
  const rules = irql.map((each) => ({ text: PREFIXES[each.kind] + levelName(each.level), when: each.condition }));
  const [range, annotated] = [stated ? statedRange(stated) : undefined, annotatedRange(irql)];
  if (!range) return { rules };
  if (disagrees(range, irql))
    return { rules, differs: true, stricter: annotated && stricterOf(range, annotated, kind === 'callback') };
  const isSame = range.min === annotated?.min && range.max === annotated.max;
  return { rules, agrees: (isSame && irql.every((each) => each.kind !== 'raises')) || undefined };
}
