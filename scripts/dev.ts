import { develop } from '../src/build/dev.ts';
import { requestedAddress } from '../src/build/serve.ts';
import type { Flags } from '../src/cli/commands.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  await develop(operands, flags, requestedAddress(flags));
}
