import { build, dev } from 'astro';
import { UserError } from '../cli/errors.ts';
import { serveJob } from './job.ts';

export type AstroInput = { root: string } & ({ outDir: string } | { server: { port: number; host: string } });

/** A dev server gives its port. */
export type AstroOutput = number | undefined;

serveJob(async (input: AstroInput): Promise<AstroOutput> => {
  // Astro puts its intermediate files under the current folder.
  process.chdir(input.root);
  try {
    if ('server' in input) return (await dev({ ...input, logLevel: 'warn' })).address.port;
    await build({ ...input, logLevel: 'warn' });
    return undefined;
  } catch (error) {
    throw new UserError(`The site could not be rendered.\n${explain(error)}`);
  }
});

interface AstroError extends Error {
  id?: string;
  hint?: string;
  frame?: string;
  loc?: { file?: string; line?: number };
}

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { message, stack, id, hint, frame, loc }: AstroError = error;
  const file = loc?.file ?? id;
  const place = file && !message.includes(file) && `${file}${loc?.line ? `:${loc.line}` : ''}`;
  return [place, process.env.WINREF_DEBUG ? stack : message, frame, hint].filter(Boolean).join('\n');
}
