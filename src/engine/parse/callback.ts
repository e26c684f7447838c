import { type Callback, callbackNamed, callbackNames } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import type { Framework, Role } from '../scenario-types.ts';
import { quote, suggest } from './fields.ts';

/** What decides which callbacks a driver can have. */
export interface Place {
  framework: Framework;
  role: Role;
  /** What its framework offers in its place in the stack. */
  names: Map<Callback, string>;
}

export function readCallback(value: unknown, field: string, { names, framework, role }: Place): Callback {
  const callback = typeof value === 'string' ? callbackNamed(value) : undefined;
  if (!callback) {
    throw new ScenarioError(field, `${quote(value)} is not a known callback.`, suggest(value, [...names.values()]));
  }
  const ownName = names.get(callback);
  if (ownName === value) return callback;
  const isOnlyOnPdo = callbackNames('KMDF', 'pdo').has(callback) && !callbackNames('KMDF', 'fdo').has(callback);
  let fix = 'Choose another callback, or another framework.';
  if (ownName) fix = `Use ${quote(ownName)}.`;
  else if (role !== 'pdo' && isOnlyOnPdo) fix = 'It belongs to the role "pdo".';
  else if (callbackNames(framework, 'fdo').has(callback)) fix = 'It belongs to the role "fdo".';
  throw new ScenarioError(field, `this ${framework} ${role} has no ${value}.`, fix);
}
