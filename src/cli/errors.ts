import { describeError, UsageError } from '../system/errors.ts';
import { log } from './terminal.ts';

/** Prints the error and returns the exit code. */
export function reportError(error: unknown): number {
  log(`winref: ${describeError(error)}`);
  if (!(error instanceof UsageError)) return 1;
  log('See "winref --help".');
  return 2;
}
