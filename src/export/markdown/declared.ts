// What C headers add to a page.
import { differenceLines, isDisagreement, numberRows } from '../../model/declared-text.ts';
import type { ApiRecord } from '../../model/record.ts';
import { alert } from './blocks.ts';
import { codeBlock, codeSpan, escapeText } from './escape.ts';

export function numberLines(record: ApiRecord): string[] {
  return numberRows(record).map(({ label, value }) => `${label}: ${escapeText(value)}`);
}

/** Where the signature stands, and where the documentation says otherwise. */
export function declarationNotes({ declaration, differences = {} }: ApiRecord): (string | undefined)[] {
  const itemText = (item: string[]): string =>
    item.map((part, index) => (index % 2 === 0 ? codeSpan(part) : part)).join('');
  const lines = differenceLines(differences).map(
    ({ label, items }) => `- ${label}${items.length > 0 ? ': ' : ''}${items.map(itemText).join(', ')}.`,
  );
  const condition = declaration?.condition ? `, only under ${codeSpan(declaration.condition)}` : '';
  const lead =
    'The header and the documentation differ. This page follows the header, which may be older or newer than the text.';
  return [
    declaration && `Declared in ${codeSpan(declaration.file)}, line ${declaration.line}${condition}.`,
    lines.length > 0
      ? alert(isDisagreement(differences) ? 'warning' : 'note', `${lead}\n\n${lines.join('\n')}`)
      : undefined,
    differences.pageSyntax && `The documentation's signature:\n\n${codeBlock(differences.pageSyntax, 'c')}`,
  ];
}
