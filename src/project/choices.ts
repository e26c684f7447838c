/** What the user chose for one run, over and above the config. */
export interface Choices {
  /** The path of the config file. */
  config?: string;
  preset?: string;
  /** Glob patterns for the header folders to read. */
  headers?: string[];
  /** Sources of C headers. */
  include?: string[];
  /** Sources of code that uses the APIs. */
  examples?: string[];
  out?: string;
  base?: string;
  site?: string;
  offline?: boolean;
  noCache?: boolean;
  strict?: boolean;
}
