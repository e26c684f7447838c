/** The fragment of a heading, by which records link to it and the site labels it: `return-value`. */
export function headingAnchor(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}_]+/gu);
  return words?.join('-').slice(0, 80) ?? 'section';
}
