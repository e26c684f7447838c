import { choicesOf, requestedAddress } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printText } from '../src/cli/terminal.ts';
import { develop } from '../src/pipeline/dev.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const choices = choicesOf(flags);
  await develop(operands, choices, requestedAddress(flags), (url) => printText(`Serving ${url} (Ctrl+C stops it)`));
}
