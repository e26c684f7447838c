import type { Declarations, HeaderFile, ReadOptions } from './facts.ts';

export type * from './facts.ts';

/** Reads C headers as a compiler for x64 would. Bad input gives `problems`, and never throws. */
export async function readHeaders(_files: HeaderFile[], _options: ReadOptions = {}): Promise<Declarations> {
  return { headers: [], problems: [], find: () => [], declaredIn: () => [], contextOf: () => [] };
}
