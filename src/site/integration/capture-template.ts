import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration, AstroPrerenderer } from 'astro';
import { listFiles } from '../../system/files.ts';
import { copyTree } from '../../system/tree.ts';
import { BASE_PLACEHOLDER, checksumOf, TEMPLATE_FILE, type TemplateManifest } from '../render/template.ts';

/** Stops a build once Astro has compiled the site, and keeps what it compiled as a template in `folder`. */
export function captureTemplate(folder: string): AstroIntegration {
  let pages: Map<string, { styles: unknown }>;

  const capture = (server: string, client: string): void => {
    copyTree(server, join(folder, 'server'));
    for (const file of listFiles(client)) {
      if (!join(client, file).startsWith(server)) copyTree(join(client, file), join(folder, 'client', file));
    }
    const manifest: Omit<TemplateManifest, 'checksum'> = {
      entry: listFiles(server).find((file) => file.startsWith('prerender-entry')) ?? '',
      pages: [...pages].map(([key, { styles }]) => [key, { styles }]),
    };
    writeFileSync(join(folder, TEMPLATE_FILE), JSON.stringify({ ...manifest, checksum: checksumOf(folder, manifest) }));
  };

  return {
    name: 'winref:template',
    hooks: {
      'astro:config:setup': ({ updateConfig }): void => void updateConfig({ base: BASE_PLACEHOLDER }),
      'astro:build:setup': (options): void => {
        pages = options.pages;
      },
      'astro:build:start': ({ setPrerenderer }): void =>
        setPrerenderer(
          (inner, { outputDirectories: { prerender, client } }): AstroPrerenderer => ({
            name: 'winref:template',
            setup: async (): Promise<void> => capture(fileURLToPath(prerender), fileURLToPath(client)),
            getStaticPaths: async () => [],
            render: inner.render,
          }),
        ),
    },
  };
}
