import type { Requirements } from '../../model/record.ts';
import { sameValue } from '../clean/requirements.ts';
import { isType, quote } from '../page.ts';
import type { Copy } from './copy.ts';

/** The requirements on which a disagreement between copies matters to a driver. */
const COMPARED = new Set(['irql', 'minKmdf', 'minUmdf', 'library', 'dll']);

/**
 * The winning copy decides. Another copy's own table fills only what the winner does not mention at all, and only if
 * the winner has no table; another copy's header fills nothing, since headers leak.
 */
export function mergeRequirements([winner, ...others]: [Copy, ...Copy[]]): Requirements {
  const stated = [...winner.page.requirements];
  const hasTable = stated.some(({ from }) => from === 'table');
  for (const other of others) {
    for (const offer of other.page.requirements.filter(({ key, value }) => value && key !== 'other')) {
      const own = stated.find(({ key }) => key === offer.key);
      if (!own && !hasTable && offer.from === 'table' && !(offer.key === 'irql' && isType(winner.page.kind))) {
        stated.push(offer);
        other.parts.push(`requirements.${offer.key}`);
      } else if (own?.value && COMPARED.has(offer.key) && !sameValue(own.value, offer.value)) {
        other.log.repaired(
          'conflict',
          offer.line,
          `${offer.label} is ${quote(offer.value)} here and ${quote(own.value)} in ${winner.source}, which wins.`,
        );
      }
    }
  }
  const requirements: Requirements = {};
  for (const { key, label, value } of stated.filter((each) => each.value)) {
    if (key !== 'other') requirements[key] = value;
    else if (!requirements.other?.push({ label, value })) requirements.other = [{ label, value }];
  }
  return requirements;
}
