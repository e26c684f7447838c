// Finds the line of each field in the text of a structure.
import { COMMENTS } from '../../../model/c-comments.ts';

export interface Field {
  /** Its first and last lines, which differ for a nested structure or union. */
  first: number;
  last: number;
  /** Absent for an anonymous level, and for a line that is not one plain declarator. */
  name?: string;
  isArray?: boolean;
  body?: { isUnion: boolean; fields: Field[] };
}

const DECLARATOR = /[\s*}](\w+) ?((?:\[[^\]]*\])*)(?: ?: ?[^;:]+)?;$/;
const FUNCTION_POINTER = /^[^()]*\([\w\s]*\* ?(\w+)\) ?\(.*\);$/;
const MAX_LINE_LENGTH = 400;
const MAX_DEPTH = 20;

function declaratorOf(line: string): Pick<Field, 'name' | 'isArray'> {
  const pointer = FUNCTION_POINTER.exec(line);
  if (pointer) return { name: pointer[1] };
  const outsideBrackets = line.replace(/\([^()]*\)/g, '');
  const match = /,|;./.test(outsideBrackets) ? null : DECLARATOR.exec(line);
  return { name: match?.[1], isArray: Boolean(match?.[2]) };
}

/** The one body that `code` defines. Gives nothing unless each brace opens or closes a level on a line of its own. */
export function outermostBody(code: string): Field | undefined {
  const lines = code.replace(COMMENTS, (comment) => comment.replace(/[^\n]/g, '')).split('\n');
  const roots: Field[] = [];
  const open: Field[] = [];
  for (const [index, line] of lines.map((each) => each.trim()).entries()) {
    if (line === '' || line.startsWith('#')) continue;
    if (line.length > MAX_LINE_LENGTH || open.length > MAX_DEPTH) return undefined;
    const siblings = open.at(-1)?.body?.fields;
    const place = { first: index, last: index };
    if (/^[^{}]*\b(?:struct|union)\b[^{}]*\{$/.test(line)) {
      const field = { ...place, body: { isUnion: /\bunion\b/.test(line), fields: [] } };
      (siblings ?? roots).push(field);
      open.push(field);
    } else if (/^\}[^{}]*$/.test(line) && siblings) {
      Object.assign(open.pop() as Field, { last: index }, declaratorOf(line));
    } else if (/[{}]/.test(line)) {
      return undefined;
    } else {
      siblings?.push({ ...place, ...declaratorOf(line) });
    }
  }
  return open.length === 0 && roots.length === 1 ? roots[0] : undefined;
}
