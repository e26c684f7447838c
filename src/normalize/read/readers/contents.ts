import { parse as parseYaml } from 'yaml';
import { Rejection } from '../../page.ts';
import type { RawFile, Reading } from '../reader.ts';
import { yamlEntries } from '../toc.ts';

const YAML_OPENING = /^(?:items:|\s*- (?:name|href|uid):)/;

/** A table of contents in YAML. */
export function readContents({ text, lines }: RawFile): Reading | undefined {
  if (!YAML_OPENING.test(lines.find((line) => /^\s*[^\s#]/.test(line)) ?? '') || /^# .*\n\n- /.test(text))
    return undefined;
  try {
    const parsed = parseYaml(text, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error', maxAliasCount: 0 });
    return { type: 'navigation', toc: yamlEntries(parsed?.items ?? parsed, 0) };
  } catch (error) {
    const { message, linePos } = error as Error & { linePos?: { line: number }[] };
    const cause = message.replace(/ at line .*|\n.*/s, '');
    throw new Rejection(`The table of contents is not valid YAML: ${cause}.`, linePos?.[0]?.line);
  }
}
