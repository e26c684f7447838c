export { CALLBACK_NAMES } from './callbacks.ts';
export { ScenarioError } from './errors.ts';
export { formatTrace } from './format.ts';
export type * from './lifetime-types.ts';
export { LIMITS, SCENARIO_VERSION } from './limits.ts';
export { simulate } from './simulate.ts';
export type * from './types.ts';
export { ACTIONS } from './types.ts';
