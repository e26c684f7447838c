// What C headers add to a page.
import { conditionInWords } from '../../model/conditions.ts';
import { differenceLines, isDisagreement, numberRows } from '../../model/declared-text.ts';
import type { ApiRecord } from '../../model/record.ts';
import { alert, type Blocks, bullets, code, codeBlock, type Phrase, paragraph, separated } from './nodes.ts';

const DIFFERENCES_LEAD =
  'The header and the documentation differ. This page follows the header, which may be older or newer than the text.';

export function numberList(record: ApiRecord): Blocks {
  return bullets(numberRows(record).map(({ label, value }) => `${label}: ${value}`));
}

/** Where the signature stands, and where the documentation says otherwise. */
export function declarationNotes({ declaration, differences = {} }: ApiRecord): Blocks {
  const itemText = (item: string[]): Phrase => item.map((part, index) => (index % 2 === 0 ? code(part) : part));
  const lines = differenceLines(differences).map(({ label, items }): Phrase => {
    return [label, items.length > 0 && ': ', separated(items.map(itemText), ', '), '.'];
  });
  const versions = declaration?.condition && conditionInWords(declaration.condition);
  const condition = declaration?.condition && [
    ', only under ',
    code(declaration.condition),
    versions && ` (${versions})`,
  ];
  const alertKind = isDisagreement(differences) ? 'warning' : 'note';
  return [
    declaration && paragraph('Declared in ', code(declaration.file), `, line ${declaration.line}`, condition, '.'),
    lines.length > 0 && alert(alertKind, paragraph(DIFFERENCES_LEAD), bullets(lines)),
    differences.pageSyntax && [paragraph("The documentation's signature:"), codeBlock(differences.pageSyntax, 'c')],
  ];
}
