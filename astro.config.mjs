// For Astro's own commands in a clone. winref's commands give Astro the same config and integration, in a work folder.
import { defineConfig } from 'astro/config';
import { siteConfig } from './src/pipeline/astro/config.ts';
import { ownCommands } from './src/pipeline/astro/own-commands.ts';

export default defineConfig(siteConfig([ownCommands()]));
