import { type AstroInlineConfig, build, dev } from 'astro';
import { holdRecordsUntil } from '../../site/data.ts';
import { siteConfig } from '../../site/integration/config.ts';
import { UserError } from '../../system/errors.ts';
import { serveJob } from '../job.ts';

export type AstroInput = { root: string } & ({ outDir: string } | { server: { port: number; host: string } });

/** A dev server gives its port. */
export type AstroOutput = number | undefined;

const debug = Boolean(process.env.WINREF_DEBUG);

serveJob(async (input: AstroInput, recordsWritten: Promise<void>): Promise<AstroOutput> => {
  holdRecordsUntil(recordsWritten);
  // Astro puts its intermediate files under the current folder.
  process.chdir(input.root);
  const config: AstroInlineConfig = { ...siteConfig(), ...input, configFile: false };
  try {
    if ('server' in input) return (await dev({ ...config, logLevel: 'warn' })).address.port;
    // Astro would log one fault again for each page that it breaks.
    await build({ ...config, logLevel: debug ? 'info' : 'silent' });
    return undefined;
  } catch (error) {
    throw new UserError(`The site could not be rendered.\n${explain(error)}`);
  }
});

interface AstroError extends Error {
  id?: string;
  frame?: string;
  loc?: { file?: string; line?: number };
}

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { message, stack, id, frame, loc }: AstroError = error;
  if (debug) return stack ?? message;
  // A file of the site's own means nothing to the user.
  const file = [loc?.file, id].find((path) => path && /\.(mdx|json)$/.test(path) && !message.includes(path));
  const place = file && `${file}${loc?.line ? `:${loc.line}` : ''}`;
  const cause = message
    .replace(/^\s+at .*$|\*\*/gm, '')
    .replace(/\n\s*\n/g, '\n')
    .trim();
  return [place, cause, frame].filter(Boolean).join('\n');
}
