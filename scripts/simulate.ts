import { resolve } from 'node:path';
import { simulateFile } from '../src/build/scenario-file.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { formatTrace } from '../src/engine/index.ts';

export async function run([file = '']: string[], flags: Flags): Promise<void> {
  const trace = simulateFile(resolve(file));
  if (flags.json) printJson(trace);
  else printText(formatTrace(trace));
}
