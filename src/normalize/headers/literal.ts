/** The number that a C literal stands for, or nothing for any other text. */
export function numberOf(text: string | undefined): bigint | undefined {
  const [, sign, digits] = /^\(?\s*(-?)(0x[\da-f]+|[1-9]\d*|0)(?:[ul]*|u?i64)\s*\)?$/i.exec(text?.trim() ?? '') ?? [];
  return digits === undefined ? undefined : BigInt(digits) * (sign ? -1n : 1n);
}

/** Whether both are numbers, and different ones. `-1` and `0xFFFFFFFF` are the same 32 bits. */
export function valuesDiffer(first: string | undefined, second: string | undefined): boolean {
  const [one, other] = [numberOf(first), numberOf(second)];
  if (one === undefined || other === undefined) return false;
  return one < 0n || other < 0n ? BigInt.asUintN(32, one) !== BigInt.asUintN(32, other) : one !== other;
}
