import { MAX_NESTING } from '../limits.ts';
import { type Body, bodyOf, type Extent, type Field, type Packing, type Type } from '../tree.ts';

const scalar = (size: number): Extent => ({ size, alignment: size, leastAlignment: size, required: 1 });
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
      // Compilers differ on the elements of a type that a typedef has aligned beyond its size.
      const isRegular = element && element.size % element.alignment === 0;
      return isRegular && Number.isSafeInteger(size) ? { ...element, size } : undefined;
    }
    case 'aligned': {
      const plain = extentOf(type.of, depth + 1);
      // They differ too on whether one declared alignment can lower another.
      if (!plain || plain.required > type.alignment) return undefined;
      const raised = (alignment: number): number => Math.max(alignment, type.alignment);
      const [alignment, leastAlignment] = [raised(plain.alignment), raised(plain.leastAlignment)];
      return { size: plain.size, alignment, leastAlignment, required: type.alignment };
    }
    case 'tag':
      return type.tag.tag ? type.tag.tag.extent : type.isPlainEnum ? scalar(4) : undefined;
    case 'body':
      return type.body.extent;
    default:
      return undefined;
  }
}

interface Layout {
  /** Of the fields from the first on, as far as they are certain. */
  places: Pick<Field, 'offset' | 'bitOffset'>[];
  whole?: Omit<Extent, 'leastAlignment'>;
}

/** Places the fields by MSVC's rules. `bound` says which end of a field's range of alignments counts. */
function place(body: Body, packing: number, declared: number, bound: 'alignment' | 'leastAlignment'): Layout {
  const isUnion = body.kind === 'union';
  const places: Layout['places'] = [];
  const whole = { size: 0, alignment: 1, required: 1 };
  /** The storage unit that the last field, a bit field, lies in. */
  let unit: { offset: number; size: number; used: number } | undefined;

  for (const { item, bits } of body.fields) {
    const extent = extentOf(item.type);
    if (!extent) return { places };
    if (bits !== undefined && !(bits >= 0 && bits <= extent.size * 8 && extent.required === 1)) return { places };
    if (bits === 0 && !unit) {
      places.push({});
      continue;
    }
    if (bits && !isUnion && unit?.size === extent.size && unit.used + bits <= unit.size * 8) {
      places.push({ offset: unit.offset, bitOffset: unit.used });
      unit.used += bits;
      continue;
    }
    const alignment = Math.max(Math.min(extent[bound], packing), extent.required);
    const offset = isUnion ? 0 : roundUp(whole.size, alignment);
    places.push({ offset, bitOffset: bits ? 0 : undefined });
    unit = bits ? { offset, size: extent.size, used: bits } : undefined;
    whole.size = Math.max(whole.size, offset + (bits === 0 && !isUnion ? 0 : extent.size));
    // In a union, MSVC ignores the alignment of bit fields.
    if (!isUnion || bits === undefined) whole.alignment = Math.max(whole.alignment, alignment);
    whole.required = Math.max(whole.required, extent.required);
  }
  const alignment = Math.max(whole.alignment, declared);
  const size = roundUp(whole.size, alignment);
  if (size === 0 || !Number.isSafeInteger(size)) return { places };
  return { places, whole: { size, alignment, required: declared ? alignment : whole.required } };
}

/**
 * Gives the fields their places, up to the first whose place is not certain, and gives the extent if all are. Where the
 * packing is not known, what the tightest and the loosest agree on is certain. `declared` is the body's own alignment.
 */
export function layOut(body: Body, packing: Packing, declared: number): Extent | undefined {
  if (body.kind === 'union') {
    // A field lies at 0 even if the size of its type is unknown.
    for (const field of body.fields)
      if (field.item.type.kind !== 'unsized' && field.bits === undefined) field.offset = 0;
  }
  const [least, most] = typeof packing === 'number' ? [packing, packing] : [1, 16];
  const [tight, loose] = [place(body, least, declared, 'leastAlignment'), place(body, most, declared, 'alignment')];
  for (const [index, found] of loose.places.entries()) {
    if (found.offset !== tight.places[index]?.offset) return undefined;
    Object.assign(body.fields[index] as Field, found);
  }
  if (!tight.whole || !loose.whole || tight.whole.size !== loose.whole.size) return undefined;
  return { ...loose.whole, leastAlignment: tight.whole.alignment, required: tight.whole.required };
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
