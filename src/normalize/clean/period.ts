/**
 * The length of the shortest text of which `whole` is a number of copies. That length divides the whole's, so only
 * divisors are tried: searching for the text in itself takes quadratic time when it almost repeats.
 */
export function periodOf(whole: string): number {
  let period = whole.length;
  for (const factor of primeFactors(whole.length)) {
    const shorter = period / factor;
    if (whole.slice(shorter, period) === whole.slice(0, period - shorter)) period = shorter;
  }
  return period;
}

/** Each as often as it divides the number. */
function primeFactors(number: number): number[] {
  const factors: number[] = [];
  let rest = number;
  for (let factor = 2; factor * factor <= rest; factor++) {
    for (; rest % factor === 0; rest /= factor) factors.push(factor);
  }
  return rest > 1 ? [...factors, rest] : factors;
}
