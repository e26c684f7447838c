// For Astro's own commands in a clone. winref's commands give Astro the same config, in a work folder.
import { defineConfig } from 'astro/config';
import { projectIntegration } from './src/pipeline/astro/project-integration.ts';
import { siteConfig } from './src/site/integration/config.ts';
import { siteIntegration } from './src/site/integration/integration.ts';

export default defineConfig(siteConfig([projectIntegration(), siteIntegration()]));
