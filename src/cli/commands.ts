/** Every option. One with a `value` takes text; the others are switches. */
export const OPTIONS = {
  out: { value: 'DIR', help: 'The output folder (default: dist, normalized or docset, by command)' },
  base: { value: 'PATH', help: 'The path that the site is served under, such as /docs/' },
  site: { value: 'URL', help: 'The public address, for canonical links and the sitemap' },
  preset: { value: 'NAME', help: "Add a preset's sources: wdf, drivers, driver-docs, win32, sdk-api or sample" },
  headers: { value: 'GLOBS', help: 'Read only these header folders, such as wdf*,wudf*' },
  include: { value: 'SOURCE', multiple: true, help: 'Take declarations from these C headers; may be repeated' },
  examples: { value: 'SOURCE', multiple: true, help: 'Show uses from this C and C++ code; may be repeated' },
  config: { value: 'FILE', help: 'The config file (default: winref.config.json)' },
  port: { value: 'NUMBER', help: 'The port (default: 4321, or the next free one)' },
  host: { value: 'NAME', help: 'The address to listen on (default: localhost)' },
  find: { value: 'QUERY', help: 'Search the sources, and print the best page or list the candidates' },
  json: { help: 'Print JSON' },
  format: { value: 'NAME', help: 'List the flaws as text (default), json, or github for annotations' },
  strict: { help: 'Fail if a file was rejected or a flaw is unrepaired' },
  offline: { help: 'Use the cached copy of each git source without fetching' },
  'no-cache': { help: 'Neither read nor write cached pages, and build all again' },
  help: { short: 'h', help: 'Show this help' },
  version: { short: 'v', help: 'Show the version' },
} as const;

export type OptionName = keyof typeof OPTIONS;
type FlagValue<Option> = Option extends { multiple: true }
  ? string[]
  : Option extends { value: string }
    ? string
    : boolean;
export type Flags = { [Name in OptionName]?: FlagValue<(typeof OPTIONS)[Name]> };
export type Command = (operands: string[], flags: Flags) => Promise<void>;

interface CommandSpec {
  /** A name in brackets may be left out, and one with an ellipsis may be repeated. */
  operands: '[DIR]' | 'FILE' | 'FILE...' | '[SOURCE...]';
  summary: string;
  options: OptionName[];
}

const SOURCE_OPTIONS = ['preset', 'headers', 'include', 'examples', 'config', 'offline', 'no-cache'] as const;
const BUILD_OPTIONS: OptionName[] = ['out', 'base', 'site', 'json', 'strict', ...SOURCE_OPTIONS];

export const COMMANDS = {
  build: {
    operands: '[SOURCE...]',
    summary: 'Build the whole site, search index included',
    options: BUILD_OPTIONS,
  },
  docset: {
    operands: '[SOURCE...]',
    summary: 'Write a docset for Dash and Zeal',
    options: BUILD_OPTIONS,
  },
  normalize: {
    operands: '[SOURCE...]',
    summary: 'Write one JSON record for each API, and the report',
    options: ['out', 'strict', ...SOURCE_OPTIONS],
  },
  show: {
    operands: 'FILE...',
    summary: 'Print the merged page as Markdown; with --find, search [SOURCE...] for one',
    options: ['find', 'json', 'strict', ...SOURCE_OPTIONS],
  },
  check: {
    operands: '[SOURCE...]',
    summary: 'List the flaws in the sources',
    options: ['format', 'json', 'strict', ...SOURCE_OPTIONS],
  },
  simulate: { operands: 'FILE', summary: "Print a scenario's trace", options: ['json'] },
  dev: {
    operands: '[SOURCE...]',
    summary: 'Serve the site, and update it as sources change',
    options: ['port', 'host', 'base', 'site', ...SOURCE_OPTIONS],
  },
  preview: { operands: '[DIR]', summary: 'Serve the built site', options: ['out', 'port', 'host', 'config'] },
  init: {
    operands: '[DIR]',
    summary: 'Find docs and headers, and write a config file and a GitHub Pages workflow',
    options: ['preset', 'headers', 'base', 'site'],
  },
} satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;
