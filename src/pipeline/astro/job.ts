import { type AstroInlineConfig, build, dev } from 'astro';
import { captureTemplate } from '../../site/integration/capture-template.ts';
import { siteConfig } from '../../site/integration/config.ts';
import { siteIntegration } from '../../site/integration/integration.ts';
import { UserError } from '../../system/errors.ts';
import { serveJob } from '../job.ts';
import { explainRenderError, isDebugging } from './errors.ts';

export type AstroInput = { root: string } & (
  | { outDir: string; template: string }
  | { server: { port: number; host: string } }
);

/** A dev server gives its port. */
export type AstroOutput = number | undefined;

serveJob(async (input: AstroInput): Promise<AstroOutput> => {
  // Astro puts its intermediate files under the current folder.
  process.chdir(input.root);
  const integration = 'server' in input ? siteIntegration() : captureTemplate(input.template);
  const config: AstroInlineConfig = { ...siteConfig([integration], input.root), root: input.root, configFile: false };
  try {
    if ('server' in input) return (await dev({ ...config, server: input.server, logLevel: 'warn' })).address.port;
    // Astro would log one fault again for each page that it breaks.
    await build({ ...config, outDir: input.outDir, logLevel: isDebugging ? 'info' : 'silent' });
    return undefined;
  } catch (error) {
    throw new UserError(explainRenderError(error));
  }
});
