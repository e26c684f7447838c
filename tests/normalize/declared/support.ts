import { recordSchema } from '../../../src/model/record.ts';
import { normalize } from '../../../src/normalize/index.ts';
import { folder } from '../support.ts';

export const code = (text) => `\`\`\`c\n${text}\n\`\`\``;
export const paragraphs = (...parts) => `${parts.join('\n\n')}\n`;
export const names = (entries) => entries.map(({ name }) => name);

/** Normalizes a project's pages, with `loom.h` if its text is given. Lost text fails the test. */
export async function project(files, header?: string) {
  const include = header ? [{ path: folder({ 'loom.h': header }, 'inc'), include: 'named' as const }] : [];
  const result = await normalize([{ path: folder(files) }, ...include], { audit: true });
  const flaws = (kind) => result.report.flaws.filter((flaw) => flaw.kind === kind);
  if (flaws('lost-text').length > 0) throw new Error(JSON.stringify(flaws('lost-text')));
  const records = result.records.map((record) => recordSchema.parse(record)).filter((each) => !each.declaredOnly);
  return {
    records,
    flaws,
    counts: result.report.counts,
    articles: result.articleEntries.map(({ load }) => load()),
    named: (name) => records.find((record) => record.name === name),
  };
}
