import { headingAnchor } from './anchor.ts';
import type { Section } from './record.ts';

const BUFFERS = ['Input buffer', 'Output buffer', 'Input/output buffer'];
const NOTHING = /^<p>(?:none|n\/a|not applicable|not used)\.?<\/p>$/i;
const NULL_BUFFER = /^<p>(?:.*set to )?(?:<\w+>)?NULL(?:<\/\w+>)?\.?<\/p>$/i;

/** Links to the sections that a row replaces still land on it. */
function row(parts: Section[]): string {
  const [first, length] = parts as [Section, Section?];
  const id = ({ title }: Section): string => `id="${headingAnchor(title)}"`;
  const term = `<dt ${id(first)}>${first.title}</dt>`;
  if (!length) return `${term}<dd>${first.html}</dd>`;
  if (parts.every(({ html }) => NOTHING.test(html))) return `${term}<dd ${id(length)}>${first.html}</dd>`;
  return `${term}<dd>${first.html}</dd><dt ${id(length)}>${length.title}</dt><dd>${length.html}</dd>`;
}

/** Where a request lacks a buffer, its sections on buffers become the rows of one. */
export function withCompactBuffers(sections: Section[]): Section[] {
  const rows = BUFFERS.map((buffer) =>
    [buffer, `${buffer} length`].flatMap((title) => sections.filter((section) => section.title === title)),
  ).filter((parts) => parts.length > 0);
  const merged = rows.flat();
  if (merged.length < 2 || !merged.some(({ html }) => NOTHING.test(html) || NULL_BUFFER.test(html))) return sections;
  const compact = { title: 'Input and output', html: `<dl class="buffers">${rows.map(row).join('')}</dl>` };
  const first = sections.find((section) => merged.includes(section));
  return sections.flatMap((section) => (section === first ? [compact] : merged.includes(section) ? [] : [section]));
}
