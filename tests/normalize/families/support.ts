import { fenced } from '../support.ts';

/** A page with no UID. `meta` adds to its header. */
export function titled(title, body, meta = {}) {
  const header = { title: JSON.stringify(title), description: `About ${title}.`, 'ms.topic': 'reference', ...meta };
  const lines = Object.entries(header).map(([key, value]) => `${key}: ${value}`);
  return `---\n${lines.join('\n')}\n---\n\n# ${title}\n\nDoes one small job.\n\n${body}\n`;
}

export const syntax = (code) => `## Syntax\n\n${fenced(code)}\n\n`;
export const requirements = (header) => `## Requirements\n\n| Requirement | Value |\n|-|-|\n| Header | ${header} |\n`;
