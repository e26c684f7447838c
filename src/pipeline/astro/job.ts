// The call of Astro.
import { type AstroInlineConfig, type AstroIntegration, build, dev } from 'astro';
import type { SiteFolders } from '../../site/collections/data.ts';
import { UserError } from '../../system/errors.ts';
import { serveJob } from '../../system/job.ts';
import { siteConfig } from './config.ts';
import { explainRenderError, isDebugging } from './errors.ts';
import { type Rendered, type RenderTask, siteIntegration } from './integration.ts';

/** A build answers with what it rendered, and a dev server with its port. */
export type AstroInput = { root: string } & (
  | { task: RenderTask }
  | { folders: SiteFolders; server: { port: number; host: string } }
);

serveJob(async (input: AstroInput): Promise<Rendered | number> => {
  const { root } = input;
  // Astro puts its intermediate files under the current folder.
  process.chdir(root);
  const configWith = (integration: AstroIntegration): AstroInlineConfig => ({
    ...siteConfig([integration], root),
    root,
    configFile: false,
  });
  try {
    if ('server' in input) {
      const config = configWith(siteIntegration(input.folders));
      return (await dev({ ...config, server: input.server, logLevel: 'warn' })).address.port;
    }
    const rendered = Promise.withResolvers<Rendered>();
    const config = configWith(siteIntegration(input.task, { task: input.task, done: rendered.resolve }));
    // Astro would log one fault again for each page that it breaks.
    await build({ ...config, logLevel: isDebugging ? 'info' : 'silent' });
    return await rendered.promise;
  } catch (error) {
    throw new UserError(explainRenderError(error));
  }
});
