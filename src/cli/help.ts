import { COMMANDS, type CommandName, OPTIONS, type OptionName } from './commands.ts';

const SOURCES = `A SOURCE is a file, a folder or a git source, written URL#REF:FOLDER. With none, the config
file's sources are used, else content/sources. --include also takes "kit", the newest installed
Windows Kit.`;

const EXIT_CODES = `Exit 0: done, even with flaws or skipped files. Exit 1: nothing usable, or --strict found a
rejected file or an unrepaired flaw. Exit 2: wrong usage.`;

export function helpText(command?: CommandName): string {
  const paragraphs = command ? commandHelp(command) : overview();
  return `${paragraphs.join('\n\n')}\n`;
}

function overview(): string[] {
  const rows = Object.entries(COMMANDS).map(([name, spec]): Row => [`${name} ${spec.operands}`, spec.summary]);
  return [
    'winref turns raw Windows API reference sources into a searchable static site.',
    'Usage: winref COMMAND [OPTIONS]',
    table('Commands', rows),
    optionTable(Object.keys(OPTIONS) as OptionName[]),
    SOURCES,
    EXIT_CODES,
    '"winref COMMAND --help" lists the options that a command takes.',
  ];
}

function commandHelp(command: CommandName): string[] {
  const { operands, summary, options } = COMMANDS[command];
  return [
    `Usage: winref ${command} ${operands} [OPTIONS]`,
    `${summary}.`,
    optionTable(options),
    ...(operands.includes('SOURCE') ? [SOURCES] : []),
  ];
}

type Row = [term: string, meaning: string];

function optionTable(names: OptionName[]): string {
  const rows = names.map((name): Row => {
    const option = OPTIONS[name];
    const short = 'short' in option ? `-${option.short}, ` : '';
    return [`${short}--${name} ${'value' in option ? option.value : ''}`, option.help];
  });
  return table('Options', rows);
}

function table(title: string, rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length)) + 2;
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}${meaning}`)].join('\n');
}
