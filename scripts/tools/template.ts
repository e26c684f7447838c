// Compiles the site with its own guides into lib/, so that most builds need not.
import { readSiteContent } from '../../src/pipeline/site-content.ts';
import { findTemplate, PACKAGED_TEMPLATES, templateSource } from '../../src/pipeline/template.ts';

await findTemplate(templateSource(await readSiteContent({})), PACKAGED_TEMPLATES);
