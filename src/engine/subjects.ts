// The requests, files and objects that a scenario names.
import type { Act, FileState, LifetimeChange, ObjectSpec, RequestState, TreeState } from './lifetime-types.ts';
import type { DeviceObject } from './tree.ts';

interface Named {
  id: number;
  name: string;
  owner: DeviceObject;
}

export interface File extends Named {
  kind: 'file';
  state: FileState;
  /** The drivers that saw its create, top first. */
  drivers: DeviceObject[];
  /** Set once its cleanup is over and only its requests hold the close back. */
  wait?: Act;
  parent?: undefined;
}

export interface Request extends Named {
  kind: 'request';
  state: RequestState;
  parent: File | undefined;
  /** The step of a cancel whose callback has yet to run. */
  cancelledAt?: number | undefined;
  endedByCancelCallback?: boolean;
}

export interface TreeObject extends Named, Required<Pick<ObjectSpec, 'type' | 'running'>> {
  kind: 'object';
  state: TreeState;
  parent: TreeObject | undefined;
  children: TreeObject[];
  references: number;
  /** Set when a reference kept it from being destroyed. */
  wait?: Act;
}

export type Subject = File | Request | TreeObject;

export const isOpen = ({ state }: File): boolean => state === 'open' || state === 'closing';
export const isPending = ({ state }: Request): boolean => state !== 'completed';
export const isQueued = ({ state }: Request): boolean => state === 'queued' || state === 'forwarded';

export function describeSubject(subject: Subject): Omit<LifetimeChange, 'after' | 'step'> {
  const { id, kind, name, owner, parent, state } = subject;
  return {
    id,
    kind,
    subject: name,
    device: owner.deviceName,
    role: owner.driver.role,
    ...(parent && { parent: parent.id }),
    state,
    ...(kind === 'object' && { type: subject.type, references: subject.references }),
  };
}
