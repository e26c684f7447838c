import type { DeclaredParameter, IrqlAnnotation } from '../facts.ts';
import { attempt } from '../limits.ts';
import { Cursor } from '../text/cursor.ts';
import { spell, splitAtCommas, type Token } from '../text/symbols.ts';

const IRQL_KINDS = new Map<string, IrqlAnnotation['kind']>([
  ['_IRQL_requires_max_', 'max'],
  ['__drv_maxIRQL', 'max'],
  ['_IRQL_requires_min_', 'min'],
  ['__drv_minIRQL', 'min'],
  ['_IRQL_requires_', 'exact'],
  ['_IRQL_requires_DXGK_', 'exact'],
  ['__drv_requiresIRQL', 'exact'],
  ['_IRQL_raises_', 'raises'],
  ['__drv_raisesIRQL', 'raises'],
  ['__drv_setsIRQL', 'raises'],
]);
const MAX_CONDITIONS = 8;

export function irqlOf(tokens: Token[], conditions: string[] = []): IrqlAnnotation[] {
  const found: IrqlAnnotation[] = [];
  const cursor = new Cursor(tokens);
  while (cursor.text && conditions.length <= MAX_CONDITIONS) {
    const token = cursor.take();
    const inner = token.arguments ?? (cursor.text === '(' ? attempt(() => cursor.group()) : undefined);
    const kind = IRQL_KINDS.get(token.text);
    if (inner && kind) {
      const condition = conditions.length > 1 ? conditions.map((each) => `(${each})`).join(' && ') : conditions[0];
      found.push({ kind, level: spell(inner), ...(condition && { condition }) });
    } else if (inner && (token.text === '_When_' || token.text === '__drv_when')) {
      const [condition = [], ...rest] = splitAtCommas(inner);
      found.push(...irqlOf(rest.flat(), [...conditions, spell(condition)]));
    }
  }
  return found;
}

const DIRECTION = /^_*(?:RPC__|COM_)?(?:deref_(?:opt_)?)?(inout|in|out)(?:ptr|ref)?(?:_|$)/i;
/** These bound a value, and say nothing of which way it goes. */
const NO_DIRECTION = /_range_?$/;
/** After `deref`, `opt` is about the pointer that is returned, unless it comes first. */
const OPTIONAL = /^OPTIONAL$|^(?!.*deref_(?!opt)).*_opt(?:_|$)/i;

/** Annotations within `_When_` and `_At_` hold only in some cases, and so are not counted. */
export function usageOf(annotations: Token[]): Pick<DeclaredParameter, 'direction' | 'optional'> {
  const names = annotations.map(({ text }) => text).filter((name) => !NO_DIRECTION.test(name));
  const ways = new Set(names.map((name) => DIRECTION.exec(name)?.[1]?.toLowerCase()));
  const isBoth = ways.has('inout') || (ways.has('in') && ways.has('out'));
  const direction = isBoth ? 'inout' : (['in', 'out'] as const).find((way) => ways.has(way));
  return { ...(direction && { direction }), optional: names.some((name) => OPTIONAL.test(name)) };
}
