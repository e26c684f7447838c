import { MAX_NESTING } from '../limits.ts';
import { type Body, bodyOf, type Extent, type Field, type Type } from '../tree.ts';

const scalar = (size: number): Extent => ({ size, alignment: size, required: 1 });
const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

/** Size and alignment on x64, where they are certain. */
export function extentOf(type: Type, depth = 0): Extent | undefined {
  if (depth > MAX_NESTING) return undefined;
  switch (type.kind) {
    case 'integer':
    case 'float':
    case 'pointer':
      return type.size === undefined ? undefined : scalar(type.size);
    case 'array': {
      const element = extentOf(type.of, depth + 1);
      const size = (element?.size ?? Number.NaN) * (type.length ?? Number.NaN);
      return element && Number.isSafeInteger(size) ? { ...element, size } : undefined;
    }
    case 'aligned': {
      const plain = extentOf(type.of, depth + 1);
      const alignment = Math.max(plain?.alignment ?? 1, type.alignment);
      return plain && alignment > 0 ? { size: plain.size, alignment, required: alignment } : undefined;
    }
    case 'tag':
      return type.tag.tag ? type.tag.tag.extent : type.isEnum ? scalar(4) : undefined;
    case 'body':
      return type.body.extent;
    default:
      return undefined;
  }
}

/**
 * Places the fields by MSVC's rules, up to the first whose place is not certain. Gives the extent if all are.
 * `declared` is the body's own `__declspec(align(n))`.
 */
export function layOut({ kind, fields }: Body, packing: number, declared: number): Extent | undefined {
  const isUnion = kind === 'union';
  const whole: Extent = { size: 0, alignment: 1, required: 1 };
  /** The storage unit that the last field, a bit field, lies in. */
  let unit: { offset: number; size: number; used: number } | undefined;
  if (isUnion) for (const field of fields) field.offset = 0;

  for (const field of fields) {
    const extent = extentOf(field.item.type);
    const { bits } = field;
    if (!extent || !packing || (bits !== undefined && !(bits >= 0 && bits <= extent.size * 8))) return undefined;
    if (bits === 0 && !unit) continue;
    if (bits && !isUnion && unit?.size === extent.size && unit.used + bits <= unit.size * 8) {
      field.offset = unit.offset;
      field.bitOffset = unit.used;
      unit.used += bits;
      continue;
    }
    const alignment = Math.max(Math.min(extent.alignment, packing), extent.required);
    const offset = isUnion ? 0 : roundUp(whole.size, alignment);
    field.offset = offset;
    if (bits) field.bitOffset = 0;
    unit = bits ? { offset, size: extent.size, used: bits } : undefined;
    whole.size = Math.max(whole.size, offset + (bits === 0 && !isUnion ? 0 : extent.size));
    // In a union, MSVC ignores the alignment of bit fields.
    if (!isUnion || bits === undefined) whole.alignment = Math.max(whole.alignment, alignment);
    if (bits === undefined) whole.required = Math.max(whole.required, extent.required);
  }
  const alignment = Math.max(whole.alignment, declared);
  const size = roundUp(whole.size, alignment);
  if (size === 0 || !Number.isSafeInteger(size)) return undefined;
  return { size, alignment, required: declared ? alignment : whole.required };
}

/** Looks into anonymous members too. The offset counts from the start of `body`. */
export function findField(body: Body, name: string, seen = new Set<Body>()): Field | undefined {
  if (seen.has(body) || seen.size > MAX_NESTING) return undefined;
  seen.add(body);
  for (const field of body.fields) {
    if (field.item.name?.text === name) return field;
    const inner = field.item.name ? undefined : bodyOf(field.item.type);
    const found = inner && findField(inner, name, seen);
    if (!found) continue;
    const isPlaced = field.offset !== undefined && found.offset !== undefined;
    return { ...found, offset: isPlaced ? Number(field.offset) + Number(found.offset) : undefined };
  }
  return undefined;
}
