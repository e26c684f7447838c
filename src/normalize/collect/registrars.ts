import type { ApiKind, Registrar } from '../../model/record.ts';
import type { Carriage } from '../link/registration.ts';
import type { MergeResult } from '../run/job-types.ts';
import type { Grouped } from './report.ts';

interface LinkedPage extends Partial<Carriage> {
  id: string;
  name: string;
  kind: ApiKind;
  references: string[];
}

/** These take a callback or its structure only to fill it in, read it or take it back. */
const NOT_REGISTERING =
  /_INIT(?:_|$)|(?:Un|De)register|Remove|Unmark|Unsubscribe|(?:Get|Query|Retrieve|Free|Delete|Release)[A-Z]/;
const REGISTERING = /Register|Subscribe|Initialize|Create|Assign|Config|(?:Set|Add|Init|Open|Start)(?![a-z])/;
/** A structure that more functions take is an object to work on, such as `DRIVER_OBJECT`, and not a form to hand in. */
const MAX_TAKERS_OF_CARRIER = 4;

const isCall = ({ kind, name }: LinkedPage): boolean =>
  ['function', 'method', 'macro'].includes(kind) && !NOT_REGISTERING.test(name);
const named = ({ id, name }: LinkedPage): Registrar => ({ id, name });

/** For each callback's id, the functions that take it, as a parameter or in a structure. */
export function findRegistrars(
  apis: Grouped[],
  results: MergeResult[],
  retired: Map<string, unknown>,
): Map<string, Registrar[]> {
  const pages = apis.map(({ id, name, kind }, index): LinkedPage => {
    const { references, carriage } = results[index] as MergeResult;
    return { id, name, kind, references, ...carriage };
  });
  const byId = new Map(pages.map((page) => [page.id, page]));
  const edges = pages
    .filter(({ id }) => !retired.has(id))
    .flatMap((page) => page.takes?.map((id) => ({ id, page })) ?? []);
  const edgesByTaken = Map.groupBy(edges, ({ id }) => id);
  const takersOf = ({ id }: LinkedPage): LinkedPage[] => edgesByTaken.get(id)?.map(({ page }) => page) ?? [];

  const through = (structure: LinkedPage, callback: LinkedPage): Registrar[] => {
    const calls = takersOf(structure).filter(isCall);
    const isSole = calls.filter(({ name }) => REGISTERING.test(name)).length === 1;
    const isMeant = ({ id, name }: LinkedPage): boolean =>
      callback.stated?.includes(id) ||
      (calls.length <= MAX_TAKERS_OF_CARRIER &&
        REGISTERING.test(name) &&
        (isSole || [structure, callback].some(({ references }) => references.includes(id))));
    return calls.filter(isMeant).map((call) => ({ ...named(call), through: named(structure) }));
  };

  const registrars = new Map<string, Registrar[]>();
  for (const callback of pages.filter(({ kind }) => kind === 'callback')) {
    const takers = takersOf(callback);
    const structures = takers.filter(({ kind }) => kind === 'struct');
    const found = [...takers.filter(isCall).map(named), ...structures.flatMap((each) => through(each, callback))];
    const stated = (callback.stated ?? []).flatMap((id) => byId.get(id) ?? []).filter(isCall);
    // The sentence may go on to other calls; only the first and its variants register.
    const all =
      found.length > 0 ? found : stated.filter(({ name }) => name.startsWith(stated[0]?.name ?? '')).map(named);
    const distinct = all.filter(({ id }, index) => all.findIndex((other) => other.id === id) === index);
    if (distinct.length > 0) registrars.set(callback.id, distinct);
  }
  return registrars;
}
