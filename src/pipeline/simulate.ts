import { ScenarioError, simulate, type Trace } from '../engine/index.ts';
import { fileError, readJsonFile } from '../system/user-file.ts';

export function simulateFile(path: string): Trace {
  try {
    return simulate(readJsonFile(path));
  } catch (error) {
    throw error instanceof ScenarioError ? fileError(path, error.message) : error;
  }
}
