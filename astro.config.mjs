// For Astro's own commands in a clone. `winref build` gives Astro the same config, in a work folder.
import { defineConfig } from 'astro/config';
import { projectIntegration } from './src/pipeline/astro/project-integration.ts';
import { siteConfig } from './src/site/integration/config.ts';

const site = siteConfig();

export default defineConfig({ ...site, integrations: [projectIntegration(), ...site.integrations] });
