import type { ApiRecord } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import type { RecordEntry } from '../api.ts';
import { compareText } from '../merge/group.ts';
import type { MergeResult } from './job-types.ts';

type Referrer = ApiRecord['referencedBy'][number];

/** For each id, the APIs that link to it, in the order of their names. */
function referrersById(apis: Referrer[], results: MergeResult[]): Map<string, Referrer[]> {
  const linking = apis.map(({ id, name }, index) => ({
    referrer: { id, name },
    sortKey: name.toLowerCase(),
    targets: results[index]?.references ?? [],
  }));
  linking.sort((first, second) => compareText(first.sortKey, second.sortKey));
  const referrers = new Map<string, Referrer[]>();
  for (const { referrer, targets } of linking) {
    for (const target of targets) {
      const known = referrers.get(target);
      if (known) known.push(referrer);
      else referrers.set(target, [referrer]);
    }
  }
  return referrers;
}

/** Gives each record its `referencedBy`, which is known only once all are linked. `results` are in the order of `apis`. */
export function withReferrers(apis: Referrer[], results: MergeResult[]): RecordEntry[] {
  const referrers = referrersById(apis, results);
  const decoder = new TextDecoder();
  return apis.map(({ id }, index) => {
    const { json, hash } = results[index] as MergeResult;
    const referencedBy = referrers.get(id) ?? [];
    return {
      id,
      hash: digest(JSON.stringify([hash, referencedBy])),
      load: (): ApiRecord => ({ ...JSON.parse(decoder.decode(json)), referencedBy }),
    };
  });
}
