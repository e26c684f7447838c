import { simulate } from '../../src/engine/index.ts';

export const short = (callback) => callback.replace(/^Evt(Device|Driver)?|^I\w+::On|^On/, '');

/** A step is written as `'wake'`, `'wake bus'` or in full. */
export function run(devices, steps, options = undefined) {
  const spell = (step) => (typeof step === 'string' ? { do: step.split(' ')[0], device: step.split(' ')[1] } : step);
  return simulate({ devices: [devices].flat(), steps: steps.map(spell), options });
}

/** `failing('wake', 'bus.fdo D0Entry')`. A callback that starts with `Evt` or has `::` is taken as it is. */
export function failing(step, where, more = {}) {
  const [action, target] = step.split(' ');
  const [device, role, name] = where.split(/[. ]/);
  const callback = /^Evt|::/.test(name) ? name : `EvtDevice${name}`;
  return { do: action, device: target, fail: { device, role, callback, ...more } };
}

export const lastStep = (trace) => trace.events.filter((event) => event.step === trace.steps.length - 1);

/** The last step's calls as `bus.fdo D0Entry!`, kept to the named callbacks if there are any. */
export function calls(trace, ...only) {
  return lastStep(trace)
    .filter((event) => !only.length || only.includes(short(event.callback)))
    .map((event) => `${event.device}.${event.role} ${short(event.callback)}${event.failed ? '!' : ''}`);
}

/** The last step's calls on one object, as short names. */
export function callsOn(trace, object) {
  return calls(trace)
    .filter((call) => call.startsWith(`${object} `))
    .map((call) => call.split(' ')[1]);
}

/** The objects that got a callback in the last step, in order. */
export const who = (trace, callback) => calls(trace, callback).map((call) => call.split(' ')[0]);

export const single = (more = {}) => ({ name: 'dev', ...more });
export const pair = (bus = {}, camera = {}) => ({ name: 'bus', ...bus, children: [{ name: 'cam', ...camera }] });
export const family = (bus = {}, hub = {}) => ({
  name: 'bus',
  ...bus,
  children: [{ name: 'hub', ...hub, children: [{ name: 'cam' }] }, { name: 'mic' }],
});

export const AFTER = { releaseOrder: 'AfterDescendants' };

export const UP = [
  'D0Entry',
  'InterruptEnable',
  'D0EntryPostInterruptsEnabled',
  'DmaEnablerFill',
  'DmaEnablerEnable',
  'DmaEnablerSelfManagedIoStart',
  'ChildListScanForChildren',
];
export const QUIESCE = ['SelfManagedIoSuspend', 'IoStop'];
export const DOWN = [
  'DmaEnablerSelfManagedIoStop',
  'DmaEnablerDisable',
  'DmaEnablerFlush',
  'D0ExitPreInterruptsDisabled',
  'InterruptDisable',
  'D0Exit',
];
export const FLUSH = ['IoStop', 'SelfManagedIoFlush'];
export const FINAL = ['IoStop', 'SelfManagedIoCleanup', 'CleanupCallback', 'DestroyCallback'];

export const withFailed = (list, callback) => list.map((name) => (name === callback ? `${name}!` : name));
