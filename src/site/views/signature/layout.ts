// Puts a record's members, and the padding between them, on the lines of its declaration.
import type { ApiRecord, Member } from '../../../model/record.ts';
import { type Field, outermostBody } from './fields.ts';

interface Extent {
  start: number;
  end: number;
}

export interface LineLayout {
  /** The name that the line declares, and its dotted path. */
  name?: string;
  path?: string;
  place?: Pick<Member, 'offset' | 'bits'>;
  /** The bytes after this line's field that no member has. */
  padding?: Extent;
}

function pathsOf(fields: Field[], prefix: string): [Field, string][] {
  return fields.flatMap((field): [Field, string][] => {
    const below = pathsOf(field.body?.fields ?? [], field.name ? `${prefix}${field.name}.` : prefix);
    return field.name ? [[field, prefix + field.name], ...below] : below;
  });
}

/** By line. A field that cannot be told from another, as in two branches of an `#if`, has no place. */
export function layoutOf({ syntax = '', members, size, variableSize }: ApiRecord): Map<number, LineLayout> {
  const lines = new Map<number, LineLayout>();
  const root = outermostBody(syntax);
  if (!root?.body) return lines;
  const note = (line: number, facts: LineLayout): void => void lines.set(line, { ...lines.get(line), ...facts });

  const paths = pathsOf(root.body.fields, '');
  const namesakes = Map.groupBy(paths, ([, path]) => path);
  const placed = members.filter(({ offset }) => offset !== undefined);
  const byName = Map.groupBy(placed, ({ name }) => name);
  const memberOf = new Map<Field, Member>();
  for (const [field, path] of paths) {
    note(field.last, { name: field.name, path });
    const [member, another] = byName.get(path) ?? [];
    if (!member || another || namesakes.get(path)?.length !== 1) continue;
    memberOf.set(field, member);
    note(field.first, { place: member });
  }

  const extentOf = (field: Field): Extent | undefined => {
    if (field.name || !field.body) {
      const { offset, size } = memberOf.get(field) ?? {};
      return offset === undefined || size === undefined ? undefined : { start: offset, end: offset + size };
    }
    const inner = field.body.fields.map(extentOf);
    if (inner.length === 0 || !inner.every((extent) => extent !== undefined)) return undefined;
    return { start: Math.min(...inner.map(({ start }) => start)), end: Math.max(...inner.map(({ end }) => end)) };
  };
  /** Padding is certain only between two neighbours whose places are both known. */
  const pad = ({ body }: Field, bodyEnd: number | undefined): void => {
    for (const [index, field] of body?.fields.entries() ?? []) {
      if (field.body) pad(field, field.name && !field.isArray ? extentOf(field)?.end : undefined);
      const next = body?.fields[index + 1];
      // An array at the end may run on into what would be padding.
      const tail = variableSize ? undefined : bodyEnd;
      const [start, end] = [extentOf(field)?.end, next ? extentOf(next)?.start : tail];
      if (!body?.isUnion && start !== undefined && end !== undefined && end > start)
        note(field.last, { padding: { start, end } });
    }
  };
  pad(root, root.isArray ? undefined : size);
  return lines;
}
