import { normalizeSources, requireUsable } from '../src/build/normalize.ts';
import type { Flags } from '../src/cli/commands.ts';
import { printJson, printText } from '../src/cli/terminal.ts';
import { namedSources, openSources } from '../src/config/sources.ts';

export async function run(operands: string[], flags: Flags): Promise<void> {
  const sources = await openSources(namedSources(operands), flags);
  const result = await normalizeSources(sources);
  const { records, report } = result;
  if (flags.json) {
    printJson(records);
  } else if (records.length > 0) {
    const { recordToMarkdown } = await import('../src/markdown/index.ts');
    printText(records.map((record) => recordToMarkdown(record, { sources: report.sources })).join('\n---\n\n'));
  }
  requireUsable(result, sources, flags.strict);
}
