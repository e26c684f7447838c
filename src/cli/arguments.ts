import { parseArgs } from 'node:util';
import { didYouMean, UsageError } from '../system/errors.ts';
import { COMMANDS, type CommandName, type Flags, OPTIONS, type OptionName } from './commands.ts';

export interface Request {
  /** Absent only with --help or --version. */
  command?: CommandName;
  operands: string[];
  flags: Flags;
}

export function parseCommandLine(args: string[]): Request {
  const options = Object.fromEntries(
    Object.entries(OPTIONS).map(([name, option]) => [
      name,
      {
        type: 'value' in option ? 'string' : 'boolean',
        multiple: 'multiple' in option,
        ...('short' in option && { short: option.short }),
      } as const,
    ]),
  );
  // Not strict, so that the messages can be ours.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = values as Flags;
  if (positionals[0] === 'help') {
    positionals.shift();
    flags.help = true;
  }
  const [name, ...operands] = positionals;
  if (name !== undefined && !Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`"${name}" is not a command.${didYouMean(name, Object.keys(COMMANDS))}`);
  }
  const command = name as CommandName | undefined;
  if (flags.help || flags.version) return { command, operands, flags };

  for (const token of tokens) if (token.kind === 'option') checkOption(command, token);
  if (!command) throw new UsageError(`Name a command: ${Object.keys(COMMANDS).join(', ')}.`);
  checkOperands(command, operands, flags);
  return { command, operands, flags };
}

interface OptionToken {
  name: string;
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}

function checkOption(command: CommandName | undefined, { name, rawName, value, inlineValue }: OptionToken): void {
  const known: string[] = command ? COMMANDS[command].options : Object.keys(OPTIONS);
  if (!known.includes(name)) {
    const spellings = known.map((option) => `--${option}`);
    throw new UsageError(`${rawName} is not an option of ${command ?? 'winref'}.${didYouMean(rawName, spellings)}`);
  }
  const option = OPTIONS[name as OptionName];
  if (!('value' in option)) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    return;
  }
  // A status code may be negative.
  const isOption = !inlineValue && value?.startsWith('-') && !(name === 'find' && /^-\d/.test(value));
  // An empty base is the root: that is what GitHub reports for a site on its own domain.
  const missing = value === undefined || (value === '' && name !== 'base') || isOption;
  if (missing) throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}.`);
}

function checkOperands(command: CommandName, operands: string[], { find }: Flags): void {
  const shape = find === undefined ? COMMANDS[command].operands : '[SOURCE...]';
  if (shape.startsWith('FILE') && operands.length === 0) {
    throw new UsageError(`${command} needs a file: winref ${command} ${shape}`);
  }
  if (operands.length > 1 && !shape.includes('...')) {
    throw new UsageError(`${command} takes one argument, but also got "${operands[1]}".`);
  }
  if (operands.includes('')) throw new UsageError('An argument is empty. Name a file or a folder.');
}
