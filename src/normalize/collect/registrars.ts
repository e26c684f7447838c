import type { Registrar } from '../../model/record.ts';
import type { Api } from '../group/api.ts';
import type { Groups } from '../group/index.ts';
import { addTo } from '../lists.ts';
import type { LinkedOf } from './linked.ts';

/** These take a callback or its structure only to fill it in, read it or take it back. */
const UNDOING = /(?:Un|De)register|Remove|Unmark|Unsubscribe|(?:Free|Delete|Release)[A-Z]/;
const FILLING_OR_READING = /_INIT(?:_|$)|(?:Get|Query|Retrieve)[A-Z]/;
const REGISTERING = /Register|Subscribe|Initialize|Create|Assign|Config|(?:Set|Add|Init|Open|Start)(?![a-z])/;
/** A structure that more functions take is an object to work on, such as `DRIVER_OBJECT`, and not a form to hand in. */
const MAX_TAKERS_OF_FORM = 4;

const isCall = ({ kind, name }: Api): boolean =>
  ['function', 'method', 'macro'].includes(kind) && !UNDOING.test(name) && !FILLING_OR_READING.test(name);
const named = ({ id, name }: Api): Registrar => ({ id, name });

/** For each callback's id, the functions that take it, as a parameter or in a structure. */
export function findRegistrars({ apis, retired }: Groups, linkedOf: LinkedOf): Map<string, Registrar[]> {
  const byId = new Map(apis.map((api) => [api.id, api]));
  const takersById = new Map<string, Api[]>();
  for (const api of apis.filter(({ id }) => !retired.has(id))) {
    for (const id of linkedOf(api).registration?.takenTypes ?? []) addTo(takersById, id, api);
  }
  const takersOf = ({ id }: Api): Api[] => takersById.get(id) ?? [];
  const statedBy = (callback: Api): string[] => linkedOf(callback).registration?.statedRegistrars ?? [];

  const through = (structure: Api, callback: Api): Registrar[] => {
    const calls = takersOf(structure).filter(isCall);
    const isSole = calls.filter(({ name }) => REGISTERING.test(name)).length === 1;
    const isMeant = ({ id, name }: Api): boolean =>
      statedBy(callback).includes(id) ||
      (calls.length <= MAX_TAKERS_OF_FORM &&
        REGISTERING.test(name) &&
        (isSole || [structure, callback].some((api) => linkedOf(api).references?.includes(id))));
    return calls.filter(isMeant).map((call) => ({ ...named(call), through: named(structure) }));
  };

  const registrars = new Map<string, Registrar[]>();
  for (const callback of apis.filter(({ kind }) => kind === 'callback')) {
    const takers = takersOf(callback);
    const structures = takers.filter(({ kind }) => kind === 'struct');
    const found = [...takers.filter(isCall).map(named), ...structures.flatMap((each) => through(each, callback))];
    const stated = statedBy(callback)
      .flatMap((id) => byId.get(id) ?? [])
      .filter(isCall);
    // The sentence may go on to other calls; only the first and its variants register.
    const all =
      found.length > 0 ? found : stated.filter(({ name }) => name.startsWith(stated[0]?.name ?? '')).map(named);
    // A function that two headers declare is named once.
    const distinct = [...Map.groupBy(all, ({ name }) => name).values()].flatMap(
      (same) => same.find(({ id }) => id.startsWith(`${callback.header}/`)) ?? same.slice(0, 1),
    );
    if (distinct.length > 0) registrars.set(callback.id, distinct);
  }
  return registrars;
}
