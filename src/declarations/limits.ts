export const MAX_HEADER_BYTES = 16 * 2 ** 20;
/** Of includes, and of macro calls within arguments. */
export const MAX_DEPTH = 100;
/** Of braces, brackets and operators in one declaration or expression. */
export const MAX_NESTING = 200;
/** Tokens of one directive or declaration, or that one use of a macro may give, those of inner macros included. */
export const MAX_EXPANSION = 100_000;
/** Tokens read and expanded for one header, with all that it includes. */
export const MAX_TOKENS = 5_000_000;
/** Tokens of files that are included again, as those without a guard are, for one header. */
export const MAX_REPEATED_TOKENS = 20_000;
export const MAX_TOKEN_LENGTH = 65_536;
/** Of one file. Later ones describe nothing. */
export const MAX_COMMENTS = 500_000;
/** Of one structure, with those of the structures nested in it. */
export const MAX_MEMBERS = 10_000;
/** Characters in the declarations of one header. */
export const MAX_FACTS = 32 * 2 ** 20;
export const MAX_PROBLEMS = 20;

/** Ends the work on one declaration or directive. It is thrown often, so it is no `Error` and has no stack. */
export class Unreadable {
  readonly message: string;
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    this.message = message;
    this.line = line;
  }
}

/** Runs `work`, and gives nothing if its input is unreadable. */
export function attempt<Result>(work: () => Result, onFailure?: (failure: Unreadable) => void): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    onFailure?.(error);
    return undefined;
  }
}
