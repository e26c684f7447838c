import { choicesOf } from '../src/cli/choices.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { normalizeSources, requireUsable } from '../src/pipeline/normalize.ts';
import { exampleSources, includedSources, namedSources, openSources } from '../src/project/sources.ts';
import { UsageError } from '../src/system/errors.ts';

const ONLY_WITH_FIND = ['preset', 'headers', 'config', 'offline', 'no-cache'] as const;

export async function run(operands: string[], flags: Flags): Promise<void> {
  if (flags.find !== undefined) return (await import('./find.ts')).run(operands, flags);
  const stray = ONLY_WITH_FIND.find((name) => flags[name] !== undefined);
  if (stray) throw new UsageError(`--${stray} is not an option of show, unless --find is given.`);
  const choices = choicesOf(flags);
  const included = includedSources([], process.cwd(), choices.include);
  const sources = await openSources(
    [...namedSources(operands), ...included, ...exampleSources([], process.cwd(), choices.examples)],
    choices,
  );
  const result = await normalizeSources(sources, { onlySources: true });
  const { report } = result;
  const records = [...result.records, ...result.articleEntries.map(({ load }) => load())];
  if (flags.json) {
    printJson(records);
  } else if (records.length > 0) {
    const { recordToMarkdown } = await import('../src/export/markdown/index.ts');
    printText(records.map((record) => recordToMarkdown(record, { sources: report.sources })).join('\n---\n\n'));
  }
  requireUsable(result, sources, flags.strict);
}
