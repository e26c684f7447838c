import { ImpossibleStep, ScenarioError } from '../errors.ts';
import { SEND_STATES, type SendState, type SubjectKind } from '../lifetime-types.ts';
import type { Device } from '../tree.ts';
import type { Action } from '../types.ts';
import { type Fields, quote, readChoice, readFlag, readName, suggest } from './fields.ts';

export const SUBJECT_FIELDS = ['file', 'request', 'object', 'state', 'ex', 'deferred'] as const;
type SubjectField = (typeof SUBJECT_FIELDS)[number];

/** Which of those fields an action takes. The first names its subject. */
export const FIELDS_OF: Partial<Record<Action, [SubjectKind, ...SubjectField[]]>> = {
  open: ['file'],
  close: ['file'],
  send: ['request', 'file', 'state'],
  mark: ['request', 'ex'],
  unmark: ['request'],
  cancel: ['request', 'deferred'],
  complete: ['request'],
  delete: ['object'],
  reference: ['object'],
  dereference: ['object'],
};

/** The actions that bring their subject into being. */
export const CREATED_BY = { file: 'open', request: 'send', object: undefined } as const;

export interface SubjectFields {
  names: Partial<Record<SubjectKind, string>>;
  state: SendState;
  ex: boolean;
  deferred: boolean;
}

export function readSubjectFields(fields: Fields, field: string, action: Action): SubjectFields {
  const taken: SubjectField[] = FIELDS_OF[action] ?? [];
  const misplaced = SUBJECT_FIELDS.find((key) => fields[key] !== undefined && !taken.includes(key));
  if (misplaced)
    throw new ScenarioError(`${field}.${misplaced}`, `"${action}" does not take this field.`, 'Remove it.');
  const names: SubjectFields['names'] = {};
  for (const kind of ['file', 'request', 'object'] as const) {
    const required = kind === taken[0] && action !== 'close';
    if (required || fields[kind] !== undefined) names[kind] = readName(fields[kind], `${field}.${kind}`);
  }
  return {
    names,
    state: readChoice(fields.state, `${field}.state`, SEND_STATES, 'held'),
    ex: readFlag(fields.ex, `${field}.ex`, false),
    deferred: readFlag(fields.deferred, `${field}.deferred`, false),
  };
}

/** A name that nothing introduces is a mistake in the scenario, whatever may fail on the way. */
export function checkNames(steps: (SubjectFields & { action: Action })[], devices: Device[]): void {
  const known = {
    file: new Set<string>(),
    request: new Set<string>(),
    object: new Set(devices.flatMap((device) => [...device.objectNames])),
  };
  steps.forEach(({ action, names }, index) => {
    for (const [kind, name] of Object.entries(names) as [SubjectKind, string][]) {
      const creator = CREATED_BY[kind];
      if (action === creator) known[kind].add(name);
      if (known[kind].has(name)) continue;
      const introduce = creator ? `Put its "${creator}" step first.` : 'Add it to a driver\'s "objects".';
      const fix = known[kind].size ? suggest(name, [...known[kind]]) : introduce;
      throw new ImpossibleStep(
        `steps[${index}].${kind}`,
        `no ${kind} is named ${quote(name)}, so "${action}" cannot happen.`,
        fix,
      );
    }
  });
}
