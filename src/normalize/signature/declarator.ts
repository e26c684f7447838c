import { describedUsage, SIGNATURE_ANNOTATIONS } from '../../model/sal.ts';
import type { Entry } from '../page.ts';

/** A name that a signature declares. */
export type Declared = Pick<Entry, 'name' | 'type' | 'value' | 'direction' | 'optional'>;

const TYPE_WORDS = /^(?:const|volatile|struct|union|enum|unsigned|signed|CONST)$/;
const MAX_DECLARATION_LENGTH = 2000;

function tidyType(type: string): string | undefined {
  return (
    type
      .replace(/\s+/g, ' ')
      .replace(/ ?(\*+) ?/g, ' $1')
      .replace(/\* \*/g, '**')
      .replace('( *', '(*')
      .trim() || undefined
  );
}

/** One parameter or field: `_In_ const FOO *Name[4]`. An unnamed parameter gives its type as the name. */
export function readDeclarator(source: string): Declared | undefined {
  if (source.length > MAX_DECLARATION_LENGTH) return undefined;
  let annotations = '';
  const takeAnnotation = (found: string): string => {
    annotations += ` ${found.replace(/\(.*/s, '')}`;
    return ' ';
  };
  const code = source
    .replace(/\s+/g, ' ')
    .replace(/^(?: ?\[[^\]]*\])+/, takeAnnotation)
    .replace(/^(?:in|out|inout) (?=\w+.* )/, takeAnnotation)
    .replace(SIGNATURE_ANNOTATIONS, takeAnnotation)
    .replace(/=.*/, '')
    .trim();
  const annotated = describedUsage(annotations);
  if (code === '...') return { name: '...', ...annotated };

  const pointer = /^([^([]*\([\w ]*\* ?)(\w+)((?:\[\w*\])? ?\) ?[([].*)$/.exec(code);
  const plain = /^(.*?)\b([A-Za-z_]\w*) ?((?:\[[^\]]*\] ?)*(?::(?!:) ?\w+)?)$/.exec(code);
  const [, before = '', name, after = ''] = pointer ?? plain ?? [];
  if (!name) return code ? { name: code, ...annotated } : undefined;
  const isOnlyType = before.split(' ').every((word) => !word || TYPE_WORDS.test(word));
  const suffix = after.replace(/ ?: ?/, ' : ');
  const type = isOnlyType && !before ? undefined : tidyType(before.trimEnd() + suffix);
  return { name, ...(type && { type }), ...annotated };
}
