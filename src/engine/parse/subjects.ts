import { ImpossibleStep } from '../errors.ts';
import type { SubjectKind } from '../lifetime-types.ts';
import { type Action, SEND_STATES, type SendState } from '../scenario-types.ts';
import type { Device } from '../state.ts';
import { type Fields, quote, readName, suggest } from './fields.ts';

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

export function readSubjectFields(fields: Fields, action: Action): SubjectFields {
  const [subject] = FIELDS_OF[action] ?? [];
  const names: SubjectFields['names'] = {};
  for (const kind of ['file', 'request', 'object'] as const) {
    const required = kind === subject && action !== 'close';
    if (required || fields.has(kind)) names[kind] = fields.read(kind, readName);
  }
  const state = fields.choice('state', SEND_STATES);
  return { names, state, ex: fields.flag('ex'), deferred: fields.flag('deferred') };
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
      const problem = `no ${kind} is named ${quote(name)}, so "${action}" cannot happen.`;
      throw new ImpossibleStep(`steps[${index}].${kind}`, problem, fix);
    }
  });
}
