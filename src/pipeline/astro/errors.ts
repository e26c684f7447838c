export const isDebugging = Boolean(process.env.WINREF_DEBUG);

interface AstroError extends Error {
  id?: string;
  frame?: string;
  loc?: { file?: string; line?: number };
}

export function explainRenderError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { message, stack, id, frame, loc }: AstroError = error;
  if (isDebugging) return stack ?? message;
  // A file of the site's own means nothing to the user.
  const file = [loc?.file, id].find((path) => path && /\.(mdx|json)$/.test(path) && !message.includes(path));
  const place = file && `${file}${loc?.line ? `:${loc.line}` : ''}`;
  const cause = message
    .replace(/^\s+at .*$|\*\*/gm, '')
    .replace(/\n\s*\n/g, '\n')
    .trim();
  return [place, cause, frame].filter(Boolean).join('\n');
}
