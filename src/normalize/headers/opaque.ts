import type { Page } from '../page.ts';
import { plainText } from '../tree.ts';

/** Whether the page says that the whole structure is opaque. Of "partially opaque" ones, some members are for use. */
export function isCalledOpaque({ name, summary, description, remarks }: Page): boolean {
  const subject = `(?:${name.replace(/\W/g, '.')}(?: structure| union)?|This (?:structure|union))`;
  const statement = new RegExp(`\\b${subject} is (?:an |a reserved, )?opaque\\b|\\b[Tt]he opaque ${subject}\\b`);
  return statement.test([summary, plainText(description), plainText(remarks)].join(' '));
}
