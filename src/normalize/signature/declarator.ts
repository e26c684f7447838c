import type { Entry } from '../page.ts';

/** A name that a signature declares. */
export type Declared = Pick<Entry, 'name' | 'type' | 'value' | 'direction' | 'optional'>;

const ARGUMENTS = /(?:\s?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?/.source;
const SAL = new RegExp(
  `\\b(?:_[A-Z][a-z]\\w*_|_(?:COM|IRQL)_\\w+_|__(?:in|out|inout|deref|drv|field|reserved)(?:_\\w*)?)(?!\\w)${ARGUMENTS}|\\b[a-z_]+_(?=\\()${ARGUMENTS}|\\b(?:IN|OUT|OPTIONAL)\\b`,
  'g',
);
const TYPE_WORDS = /^(?:const|volatile|struct|union|enum|unsigned|signed|CONST)$/;
const MAX_DECLARATION_LENGTH = 2000;

/** Reads `in, optional`, `_Inout_opt_`, `IN OUT` and their like. */
export function readAnnotations(annotations: string): Pick<Entry, 'direction' | 'optional'> {
  const words = annotations.toLowerCase().split(/[^a-z]+/);
  const isIn = words.includes('in') || words.includes('inout');
  const isOut = words.some((word) => /^(?:out|inout|outptr|outref|retval)$/.test(word));
  const direction = isIn && isOut ? 'inout' : isOut ? 'out' : isIn ? 'in' : undefined;
  const optional = words.includes('opt') || words.includes('optional');
  return { ...(direction && { direction }), ...(optional && { optional }) };
}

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
    .replace(SAL, takeAnnotation)
    .replace(/=.*/, '')
    .trim();
  const annotated = readAnnotations(annotations);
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
