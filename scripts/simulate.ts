import { resolve } from 'node:path';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { formatTrace, ScenarioError, simulate } from '../src/engine/index.ts';
import { fileError, readJsonFile } from '../src/system/user-file.ts';

export async function run([file = '']: string[], flags: Flags): Promise<void> {
  const path = resolve(file);
  try {
    const trace = simulate(readJsonFile(path));
    if (flags.json) printJson(trace);
    else printText(formatTrace(trace));
  } catch (error) {
    throw error instanceof ScenarioError ? fileError(path, error.message) : error;
  }
}
