import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logoFile, type OwnContent } from '../../project/project.ts';
import { listFiles, writeWithFolders } from '../../system/files.ts';
import { warn } from '../../system/messages.ts';
import { displayPath, packageRoot } from '../../system/paths.ts';
import { digest } from '../../system/store.ts';
import { removeFile } from '../../system/tree.ts';
import { readJsonFile, readTextFile } from '../../system/user-file.ts';

interface ContentFile {
  /** Where it was read. */
  origin: string;
  bytes: Buffer;
}

/** Guides, scenarios and the logo, by their path in the site's content folder. */
export type SiteContent = Map<string, ContentFile>;

const FOLDERS = ['guides', 'scenarios'] as const;

export function contentFolders(own: OwnContent): string[] {
  return FOLDERS.flatMap((kind) => foldersOf(kind, own));
}

function foldersOf(kind: (typeof FOLDERS)[number], own: OwnContent): string[] {
  return [join(packageRoot, 'content', kind), own[kind]].filter((folder) => folder !== undefined).filter(existsSync);
}

/** The package's guides and scenarios, and the user's. One of the user's replaces the package's of the same name. */
export async function readSiteContent(own: OwnContent): Promise<SiteContent> {
  await checkOwnContent(own);
  const content: SiteContent = new Map();
  for (const kind of FOLDERS) {
    for (const folder of foldersOf(kind, own)) {
      for (const file of visibleFiles(folder)) {
        const origin = join(folder, file);
        const name = file.replace(/\.(mdx|json)$/i, (extension) => extension.toLowerCase());
        content.set(`${kind}/${name}`, { origin, bytes: cleanBytes(origin) });
      }
    }
  }
  if (own.logo) content.set(logoFile(own.logo), { origin: own.logo, bytes: readFileSync(own.logo) });
  return content;
}

/** Says early, and plainly, what the site would otherwise pass over or fail on much later. */
async function checkOwnContent({ guides, scenarios }: OwnContent): Promise<void> {
  const matching = (folder: string | undefined, pattern: RegExp): string[] =>
    folder ? visibleFiles(folder).flatMap((file) => (pattern.test(file) ? [join(folder, file)] : [])) : [];
  for (const path of matching(guides, /\.md$/i)) warn(`skipped ${displayPath(path)}: a guide's name must end in .mdx.`);
  for (const path of matching(scenarios, /\.json$/i)) (await import('../simulate.ts')).simulateFile(path);
}

function visibleFiles(folder: string): string[] {
  return listFiles(folder).filter((file) => !/(^|\/)(\.|node_modules\/)/.test(file));
}

/** Astro reads UTF-8 alone. Other files, such as a guide's images, are copied as they are. */
function cleanBytes(path: string): Buffer {
  if (/\.json$/i.test(path)) return Buffer.from(JSON.stringify(readJsonFile(path)));
  if (/\.mdx?$/i.test(path)) return Buffer.from(readTextFile(path).replace(/\r\n?/g, '\n').trimStart());
  return readFileSync(path);
}

/** Touches only what differs, so that the dev server reloads no more than it must. */
export function writeSiteContent(contentDir: string, content: SiteContent): void {
  for (const kind of FOLDERS) {
    mkdirSync(join(contentDir, kind), { recursive: true });
    for (const file of listFiles(join(contentDir, kind))) {
      if (!content.has(`${kind}/${file}`)) removeFile(join(contentDir, kind, file));
    }
  }
  for (const [name, { bytes }] of content) {
    const path = join(contentDir, name);
    if (!existsSync(path) || !readFileSync(path).equals(bytes)) writeWithFolders(path, bytes);
  }
}

/** Changes whenever the content does. */
export function contentKey(content: SiteContent): string {
  return Array.from(content, ([name, { bytes }]) => `${name} ${digest(bytes)}`).join('\n');
}

/** Astro names the copy in the work folder; the user needs the file that they wrote. */
export function withOriginalPaths(message: string, content: SiteContent): string {
  return message.replace(
    /(?:[^\s"'([]*\bcontent[\\/])?\b((?:guides|scenarios)[\\/].+?\.(?:mdx?|json))/g,
    (copy, name: string) => {
      const origin = content.get(name.replaceAll('\\', '/'))?.origin;
      return origin ? displayPath(origin) : copy;
    },
  );
}
