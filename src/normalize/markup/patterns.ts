/** The source of a pattern that matches any of the parts. */
export function anyOf(...parts: string[]): string {
  return `(?:${parts.join('|')})`;
}

export function wordSet(list: string): Set<string> {
  return new Set(list.split(' '));
}
