export const SCENARIO_VERSION = 1;

export const LIMITS = {
  /** In the whole tree, at any depth. */
  devices: 1000,
  steps: 200,
  /** Of one device's drivers, at any depth. */
  objects: 1000,
  /** Of each kind on one driver or step: filters, interrupts, resources, failures and so on. */
  items: 16,
  nameLength: 64,
  events: 250_000,
} as const;

/** The most that a request's length or a queue's limit can be. */
export const MAX_ULONG = 0xffff_ffff;
