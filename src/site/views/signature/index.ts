// A record's syntax as HTML. Its text stays that of the record: offsets and padding are drawn by the style sheet.
import { isCallable } from '../../../model/constants.ts';
import { bitsText, hex } from '../../../model/declared-text.ts';
import { count } from '../../../model/labels.ts';
import type { ApiRecord } from '../../../model/record.ts';
import { codeBlock, highlighted, linkIdentifiers } from '../highlight/code.ts';
import { escapeHtml } from '../html.ts';
import { BRACKETED_USAGE, countLinesAbove, splitAnnotation } from './annotations.ts';
import { layoutOf } from './layout.ts';

export interface SignatureLinks {
  /** By a parameter's name or a member's dotted path. */
  entries: Map<string, string>;
  typeHref: (name: string) => string | undefined;
}

/** A longer parameter does not push the annotations of the others away. */
const MAX_COLUMN = 48;

async function highlightedLines(lines: string[], language = 'c'): Promise<string[]> {
  return (await highlighted({ code: lines.join('\n'), language })).split('\n');
}

async function structureHtml(record: ApiRecord, lines: string[], links: SignatureLinks): Promise<string> {
  const { entries, typeHref } = links;
  const layout = layoutOf(record);
  const hasGutter = [...layout.values()].some(({ place }) => place);
  const digits = Math.max(2, (record.size ?? 0).toString(16).length);
  const html = (await highlightedLines(lines, record.language)).map((code, index) => {
    const { name: own, path = '', place, padding } = layout.get(index) ?? {};
    const linked = linkIdentifiers(code, (name) =>
      name === own ? (entries.get(path) ?? entries.get(name)) : (entries.get(name) ?? typeHref(name)),
    );
    if (!hasGutter) return linked;
    const at = place?.offset === undefined ? '' : ` data-at="${hex(place.offset, digits)}"`;
    const note = place?.bits ? ` data-note="${bitsText(place.bits)}"` : '';
    const indent = /^ */.exec(lines[index] ?? '')?.[0] ?? '';
    const style = indent.length > 2 ? ` style="--indent:${indent.length}"` : '';
    const line = `<span class="line"${at}${note}${style}>${linked}</span>`;
    if (!padding) return line;
    const text = `${indent}${count(padding.end - padding.start, 'byte')} of padding`;
    return `${line}<span class="line padding" data-at="${hex(padding.start, digits)}" data-note="${text}"></span>`;
  });
  return `<div class="code${hasGutter ? ' gutter' : ''}">${codeBlock(html.join('\n'))}</div>`;
}

async function callableHtml(lines: string[], links: SignatureLinks): Promise<string> {
  const { entries, typeHref } = links;
  const parts = lines.map(splitAnnotation);
  const bare = parts.map(({ indent, annotation, rest }) => (annotation ? rest : indent + rest));
  const html = (await highlightedLines(bare)).map((code, index) => {
    const { indent = '', annotation = '', rest = '' } = parts[index] ?? {};
    // Only where it is declared does a parameter's name lead to its text.
    const own = indent && rest.replace(/\[.*/, '').match(/\w+/g)?.at(-1);
    const linked = linkIdentifiers(code, (name) => typeHref(name) ?? (name === own ? entries.get(name) : undefined));
    if (!annotation) return linked;
    const classes = BRACKETED_USAGE.test(annotation) ? 'sal uncopied' : 'sal';
    const sal = `<span class="${classes}">${linkIdentifiers(escapeHtml(annotation), typeHref)}</span>`;
    return `<span class="parameter">${indent}${sal}<span>${linked}</span></span>`;
  });
  const above = html.splice(0, countLinesAbove(lines));
  const folded = `<details><summary>${count(above.length, 'annotation line')}</summary>${codeBlock(above.join('\n'))}</details>`;
  const widths = parts.filter(({ annotation }) => annotation).map(({ rest }) => rest.length);
  const column = widths.length > 0 ? ` style="--column:${Math.min(Math.max(...widths), MAX_COLUMN)}ch"` : '';
  return `<div class="code"${column}>${above.length > 0 ? folded : ''}${codeBlock(html.join('\n'))}</div>`;
}

export function signatureHtml(record: ApiRecord, links: SignatureLinks): Promise<string> {
  const { kind, language, syntax = '' } = record;
  const lines = syntax.split(/\r?\n/);
  return !language && isCallable(kind) ? callableHtml(lines, links) : structureHtml(record, lines, links);
}
