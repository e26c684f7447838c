import { join } from 'node:path';
import mdx from '@astrojs/mdx';
import type { AstroIntegration, AstroUserConfig } from 'astro';
import { PLAYER_CHUNK } from '../../site/views/paths.ts';
import { packageRoot } from '../../system/paths.ts';

/** Astro lets variables of the user's shell replace these in `import.meta.env`, which would break every link. */
const ASTRO_VARIABLES = ['ASSETS_PREFIX', 'BASE_URL', 'DEV', 'MODE', 'PROD', 'SITE', 'SSR'];

/** A docset bundles the player into the page's own script, and has no chunks to preload for it. */
const playerWithoutPreloads: AstroIntegration = {
  name: 'winref-player',
  hooks: {
    // Astro sets `modulePreload` itself, after it has read the config.
    'astro:build:setup': ({ updateConfig }): void => {
      const resolveDependencies = (file: string, chunks: string[]): string[] => (PLAYER_CHUNK.test(file) ? [] : chunks);
      updateConfig({ build: { modulePreload: { resolveDependencies } } });
    },
  },
};

/** Astro's config for the site, whoever starts Astro. */
export function siteConfig(integrations: AstroIntegration[], root = packageRoot): AstroUserConfig {
  for (const name of ASTRO_VARIABLES) delete process.env[name];
  return {
    srcDir: join(root, 'src', 'site'),
    publicDir: join(packageRoot, 'public'),
    integrations: [mdx(), playerWithoutPreloads, ...integrations],
    devToolbar: { enabled: false },
    // Guides use the reference's highlighter, through components/guide/Code.astro.
    markdown: { syntaxHighlight: false },
    // One cached file for styles and one for scripts, instead of a copy in every page.
    build: { inlineStylesheets: 'never', concurrency: 4 },
    vite: {
      // A script's name is hashed from paths relative to `cwd`, and must not depend on where the build runs.
      build: { assetsInlineLimit: 0, rolldownOptions: { cwd: root } },
      server: { fs: { allow: ['.', packageRoot] } },
    },
  };
}
