import { CONDITIONAL, IRQL_BOUNDS } from '../../model/sal.ts';
import type { IrqlAnnotation } from '../facts.ts';
import { attempt } from '../limits.ts';
import { Cursor } from '../text/cursor.ts';
import { spell, splitAtCommas } from '../text/symbols.ts';
import type { Token } from '../tree.ts';

const MAX_CONDITIONS = 8;

export function irqlOf(tokens: Token[], conditions: string[] = []): IrqlAnnotation[] {
  const found: IrqlAnnotation[] = [];
  const cursor = new Cursor(tokens);
  while (cursor.text && conditions.length <= MAX_CONDITIONS) {
    const token = cursor.take();
    const inner = token.arguments ?? (cursor.text === '(' ? attempt(() => cursor.group()) : undefined);
    const kind = IRQL_BOUNDS.get(token.text);
    if (inner && kind) {
      const condition = conditions.length > 1 ? conditions.map((each) => `(${each})`).join(' && ') : conditions[0];
      found.push({ kind, level: spell(inner), ...(condition && { condition }) });
    } else if (inner && CONDITIONAL.test(token.text)) {
      const [condition = [], ...rest] = splitAtCommas(inner);
      found.push(...irqlOf(rest.flat(), [...conditions, spell(condition)]));
    }
  }
  return found;
}
