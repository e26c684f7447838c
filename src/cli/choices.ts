import type { Address } from '../pipeline/preview.ts';
import type { Choices } from '../project/choices.ts';
import { didYouMean, UsageError } from '../system/errors.ts';
import type { Flags } from './commands.ts';

export function choicesOf(flags: Flags): Choices {
  const { config, preset, include, examples, out, base, site, offline, strict } = flags;
  // A comma inside braces belongs to its pattern.
  const headers = flags.headers?.match(/(?:\{[^}]*\}|[^,\s])+/g) ?? undefined;
  return { config, preset, headers, include, examples, out, base, site, offline, strict, noCache: flags['no-cache'] };
}

const FORMATS = ['text', 'json', 'github'] as const;

export function requestedFormat({ json, format = json ? 'json' : 'text' }: Flags): (typeof FORMATS)[number] {
  const known = FORMATS.find((name) => name === format);
  if (!known) {
    throw new UsageError(
      `--format: "${format}" is not one of ${FORMATS.join(', ')}.${didYouMean(format, [...FORMATS])}`,
    );
  }
  if (json && known !== 'json') throw new UsageError(`--json and --format ${known} cannot be used together.`);
  return known;
}

export function requestedAddress({ host = 'localhost', port }: Flags): Address {
  if (port !== undefined && (!/^\d+$/.test(port) || Number(port) > 65535)) {
    throw new UsageError(`--port: "${port}" is not a number from 0 to 65535.`);
  }
  return { host, port: port === undefined ? undefined : Number(port) };
}
