import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTemplate, type Template } from '../site/render/template.ts';
import { folderDigest } from '../system/code-version.ts';
import { rename } from '../system/files.ts';
import { packageManifest, packageRoot } from '../system/paths.ts';
import { createScratch } from '../system/scratch.ts';
import { digest } from '../system/store.ts';
import { copyTree, removeTree } from '../system/tree.ts';
import { type SiteContent, writeSiteContent } from './site-content.ts';

/** The package comes with the template for its own guides. */
export const PACKAGED_TEMPLATES = join(packageRoot, 'lib', 'templates');

/** What a template is compiled from. */
export interface TemplateSource {
  /** A digest of the site's code. */
  code: string;
  guides: SiteContent;
  /** A digest of the guides. */
  guidesKey: string;
  /** The name of the template's folder. */
  name: string;
}

export function templateSource(content: SiteContent): TemplateSource {
  const folders = ['src', 'public'].map((folder) => folderDigest(join(packageRoot, folder)));
  const code = digest(JSON.stringify([folders, packageManifest().dependencies]));
  const guides: SiteContent = new Map([...content].filter(([name]) => name.startsWith('guides/')));
  const guidesKey = digest(JSON.stringify([...guides].map(([name, { bytes }]) => [name, digest(bytes)]).sort()));
  return { code, guides, guidesKey, name: digest(code + guidesKey).slice(0, 16) };
}

/** The package's template, else the one in `keptIn`, else a new one, which is kept there. */
export async function findTemplate(source: TemplateSource, keptIn: string, signal?: AbortSignal): Promise<Template> {
  const folder = join(keptIn, source.name);
  const found = readTemplate(join(PACKAGED_TEMPLATES, source.name)) ?? readTemplate(folder);
  if (!found) await compileTemplate(source, folder, signal);
  const template = found ?? readTemplate(folder);
  if (!template) throw new Error(`Astro left no whole template in ${folder}.`);
  return { ...template, guides: source.guidesKey };
}

async function compileTemplate({ guides }: TemplateSource, folder: string, signal?: AbortSignal): Promise<void> {
  const [{ createWorkFolder }, { startAstro }] = await Promise.all([
    import('./astro/work-folder.ts'),
    import('./astro/start.ts'),
  ]);
  signal?.throwIfAborted();
  const work = createWorkFolder();
  const astro = startAstro(work, 'production');
  signal?.addEventListener('abort', astro.stop);
  try {
    const template = join(work.root, 'template');
    writeSiteContent(work.dataDir, guides);
    await astro.run({ root: work.root, outDir: work.outDir, template });
    install(template, folder);
  } finally {
    astro.stop();
    work.remove();
  }
}

/** By one rename, so that builds can share the folder. */
function install(template: string, folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = createScratch(dirname(folder));
  try {
    copyTree(template, join(scratch.path, 'new'));
    if (readTemplate(folder)) return;
    removeTree(folder);
    rename(join(scratch.path, 'new'), folder);
  } catch (error) {
    // Another build may have compiled the same one.
    if (!readTemplate(folder)) throw error;
  } finally {
    scratch.remove();
  }
}
