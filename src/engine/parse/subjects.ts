import { ImpossibleStep } from '../errors.ts';
import { MAX_ULONG } from '../limits.ts';
import { type Action, REQUEST_TYPES, type RequestType, SEND_STATES, type SendState } from '../scenario-types.ts';
import type { Device } from '../state.ts';
import { type Fields, quote, readName, suggest } from './fields.ts';

/** The kinds of subject that a step can name. */
const NAMED_KINDS = ['file', 'request', 'object', 'queue'] as const;
export type NamedKind = (typeof NAMED_KINDS)[number];

export const SUBJECT_FIELDS = [...NAMED_KINDS, 'state', 'type', 'length', 'ex', 'deferred', 'forget'] as const;
type SubjectField = (typeof SUBJECT_FIELDS)[number];

/** Which of those fields an action takes. */
export const FIELDS_OF: Partial<Record<Action, SubjectField[]>> = {
  open: ['file'],
  close: ['file'],
  send: ['request', 'file', 'state', 'type', 'length'],
  mark: ['request', 'ex'],
  unmark: ['request'],
  cancel: ['request', 'deferred'],
  complete: ['request'],
  delete: ['object'],
  reference: ['object'],
  dereference: ['object'],
  forward: ['request', 'queue', 'forget'],
  retrieve: ['queue'],
  stopQueue: ['queue'],
  startQueue: ['queue'],
  drainQueue: ['queue'],
  purgeQueue: ['queue'],
  interrupt: ['deferred'],
};

/** An action's first field names what it acts on, if it acts on anything but a device. */
export const subjectKindOf = (action: Action): NamedKind | undefined =>
  NAMED_KINDS.find((kind) => kind === FIELDS_OF[action]?.[0]);

/** The actions that bring their subject into being. */
export const CREATED_BY = { file: 'open', request: 'send', object: undefined, queue: undefined } as const;

export interface SubjectFields {
  names: Partial<Record<NamedKind, string>>;
  state: SendState | undefined;
  type: RequestType;
  length: number;
  ex: boolean;
  deferred: boolean;
  forget: boolean;
}

export function readSubjectFields(fields: Fields, action: Action): SubjectFields {
  const names: SubjectFields['names'] = {};
  for (const kind of NAMED_KINDS) {
    const required = kind === subjectKindOf(action) && action !== 'close';
    if (required || fields.has(kind)) names[kind] = fields.read(kind, readName);
  }
  const forget = fields.flag('forget');
  if (forget && names.queue) {
    throw fields.error('forget', 'only a request that goes down the stack is forgotten.', 'Remove it, or "queue".');
  }
  return {
    names,
    state: fields.has('state') ? fields.choice('state', SEND_STATES) : undefined,
    type: fields.choice('type', REQUEST_TYPES),
    length: fields.count('length', 1, 0, MAX_ULONG),
    ex: fields.flag('ex'),
    deferred: fields.flag('deferred'),
    forget,
  };
}

/** A name that nothing introduces is a mistake in the scenario, whatever may fail on the way. */
export function checkNames(steps: (SubjectFields & { action: Action })[], devices: Device[]): void {
  const known = {
    file: new Set<string>(),
    request: new Set<string>(),
    object: new Set(devices.flatMap(({ names }) => [...names.object])),
    queue: new Set(devices.flatMap(({ names }) => [...names.queue])),
  };
  steps.forEach(({ action, names }, index) => {
    for (const [kind, name] of Object.entries(names) as [NamedKind, string][]) {
      const creator = CREATED_BY[kind];
      if (action === creator) known[kind].add(name);
      if (known[kind].has(name)) continue;
      const introduce = creator ? `Put its "${creator}" step first.` : `Add it to a driver's "${kind}s".`;
      const fix = known[kind].size ? suggest(name, [...known[kind]]) : introduce;
      const problem = `no ${kind} is named ${quote(name)}, so "${action}" cannot happen.`;
      throw new ImpossibleStep(`steps[${index}].${kind}`, problem, fix);
    }
  });
}
