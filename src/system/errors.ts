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

/** In the words of Node, git, Pagefind and SQLite. Only the text of an error survives the way from another process. */
const DISK_FULL = /\b(?:ENOSPC|EDQUOT):|no space left on device|disk quota exceeded|database or disk is full/i;

/** A failed write does not know its file, so the step that wrote names its folder. Other errors stay as they are. */
export function namingFullDisk(error: unknown, folder: string): unknown {
  if (!(error instanceof Error) || !DISK_FULL.test(error.message)) return error;
  return new UserError(`The disk that holds ${folder} is full. Free some space there, and try again.`);
}

/** A sentence to append when `word` looks like a slip for one of `known`, else nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const best = closest(word, known);
  return best && distance(word, best) <= 2 ? ` Did you mean "${best}"?` : '';
}
