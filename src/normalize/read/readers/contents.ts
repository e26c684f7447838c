import { parse as parseYaml } from 'yaml';
import { Rejection } from '../../page.ts';
import type { Reading } from '../reader.ts';
import { type TocEntry, yamlEntries } from '../toc.ts';

/** Past comments, directives and the `---` that may start a document. */
const FIRST_CONTENT = /^[ \t]*(?!---[ \t]*(?:#|$))[^\s#%]/m;
/** The first key, behind the marks of block or flow style. */
const FIRST_KEY = /^([\s[{-]*)["']?(\w+)["']?\s*:/;
const TABLE_KEY = /^(?:items|metadata)$/;
const ROW_KEY = /^(?:name|href|uid|items|displayName|expanded|topicHref|tocHref)$/;
/** Other data is written in flow style too, so there only rows with addresses show a table. */
const BLOCK_STYLE = /^\s*(?:items:|- )/;
const TEXT_UNDER_TITLE = /^# .*\n\n(?!items:)/;
const TEXT_AFTER_HEADER = /\n---[ \t]*\n\s*\S/;

function opensLikeTable(content: string): boolean {
  const [, marks = '', key = ''] = FIRST_KEY.exec(content) ?? [];
  const isRow = /[-[]/.test(marks);
  return (isRow ? ROW_KEY : TABLE_KEY).test(key);
}

function parseEntries(text: string): TocEntry[] {
  const document = text.trimEnd().replace(/\n---$/, '');
  const parsed = parseYaml(document, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error', maxAliasCount: 0 });
  return yamlEntries(parsed?.items ?? parsed, 0);
}

/** A table of contents in YAML. */
export function readContents(text: string): Reading | undefined {
  const start = text.search(FIRST_CONTENT);
  const content = text.slice(start);
  if (start < 0 || !opensLikeTable(content)) return undefined;
  const hasHeader = text.trimStart().startsWith('---') && TEXT_AFTER_HEADER.test(content);
  const mayBeArticle = hasHeader || TEXT_UNDER_TITLE.test(text);
  try {
    const toc = parseEntries(text);
    const leadsSomewhere = toc.some(({ href, entries }) => href || entries.length > 0);
    const isTable = leadsSomewhere || (!mayBeArticle && BLOCK_STYLE.test(content));
    return isTable ? { type: 'navigation', toc } : undefined;
  } catch (error) {
    if (mayBeArticle) return undefined;
    const { message, linePos } = error as Error & { linePos?: { line: number }[] };
    const cause = message.replace(/ at line .*|\n.*/s, '');
    throw new Rejection(`The table of contents is not valid YAML: ${cause}.`, linePos?.[0]?.line);
  }
}
