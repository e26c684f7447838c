/** The fragment of a heading, by which records link to it and the site labels it: `return-value`. */
export function headingAnchor(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}_]+/gu);
  return words?.join('-').slice(0, 80) ?? 'section';
}

/** `member-Parameters.Create.Options`: keeps the name's case, as C does. */
export function entryAnchor(prefix: 'parameter' | 'member', name: string): string {
  return `${prefix}-${name.replace(/[^\w.]+/g, '-').replace(/^-|-$/g, '')}`;
}
