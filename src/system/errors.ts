import { closest, distance } from 'fastest-levenshtein';

/** A failure that the user can act on. Its message is printed without a stack, and the exit code is 1. */
export class UserError extends Error {}

/** The command line itself is wrong: exit code 2. */
export class UsageError extends UserError {}

/** Only a fault in winref itself needs a stack; a system error already names the file and the cause. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error instanceof UserError || 'syscall' in error ? error.message : (error.stack ?? error.message);
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A sentence to append when `word` looks like a slip for one of `known`, else nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const best = closest(word, known);
  return best && distance(word, best) <= 2 ? ` Did you mean "${best}"?` : '';
}
