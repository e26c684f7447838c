import { fileURLToPath } from 'node:url';
import mdx from '@astrojs/mdx';
import { defineConfig } from 'astro/config';
import { readSettings } from './src/site/data.ts';
import { winref } from './src/site/integration/integration.ts';

// Astro lets variables of the user's shell replace these in `import.meta.env`, which would break every link.
for (const name of ['BASE_URL', 'DEV', 'PROD', 'SITE', 'SSR']) delete process.env[name];

const settings = readSettings();

export default defineConfig({
  srcDir: './src/site',
  site: settings.site,
  base: settings.base,
  // The default is inside node_modules, which builds that run side by side share.
  cacheDir: './.astro/cache',
  integrations: [mdx(), winref(settings)],
  devToolbar: { enabled: false },
  // Guides use the reference's highlighter, through components/guide/Code.astro.
  markdown: { syntaxHighlight: false },
  // One cached file for styles and one for scripts, instead of a copy in every page.
  build: { inlineStylesheets: 'never', concurrency: 4 },
  vite: {
    cacheDir: fileURLToPath(new URL('./.astro/vite', import.meta.url)),
    build: { assetsInlineLimit: 0 },
  },
});
