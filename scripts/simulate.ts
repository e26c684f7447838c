import { resolve } from 'node:path';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { formatTrace } from '../src/engine/index.ts';
import { simulateFile } from '../src/pipeline/simulate.ts';

export async function run([file = '']: string[], flags: Flags): Promise<void> {
  const trace = simulateFile(resolve(file));
  if (flags.json) printJson(trace);
  else printText(formatTrace(trace));
}
