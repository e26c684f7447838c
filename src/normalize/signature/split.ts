/** C text without comments and line continuations. */
export function stripComments(code: string): string {
  return code.replace(/\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g, ' ').replace(/\\\n/g, ' ');
}

export function stripDirectives(code: string): string {
  return code.replace(/^[ \t]*#.*$/gm, '');
}

/** Splits at the separators that stand outside all brackets. */
export function splitTopLevel(code: string, separator: string, angles = false): string[] {
  const parts: string[] = [];
  const [openers, closers] = angles ? ['([{<', ')]}>'] : ['([{', ')]}'];
  let depth = 0;
  let start = 0;
  for (let index = 0; index < code.length; index++) {
    const character = code.charAt(index);
    if (openers.includes(character)) depth++;
    else if (closers.includes(character)) depth = Math.max(0, depth - 1);
    else if (character === separator && depth === 0) {
      parts.push(code.slice(start, index));
      start = index + 1;
    }
  }
  parts.push(code.slice(start));
  return parts.map((part) => part.trim()).filter(Boolean);
}

interface Group {
  before: string;
  inside: string;
  after: string;
}

/** The first bracketed group; one that is never closed runs to the end. */
export function firstGroup(code: string, open: string, close: string): Group | undefined {
  const start = code.indexOf(open);
  if (start < 0) return undefined;
  let end = start;
  for (let depth = 0; end < code.length; end++) {
    if (code[end] === open) depth++;
    else if (code[end] === close && --depth === 0) break;
  }
  return { before: code.slice(0, start), inside: code.slice(start + 1, end), after: code.slice(end + 1) };
}
