// A template is what Astro compiles the site's code and guides to. It holds no record and no address, so one serves
// every build until that code or a guide changes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, readOwnJson } from '../../system/files.ts';
import { digest } from '../../system/store.ts';

/** Stands for the base path in a template's code. */
export const BASE_PLACEHOLDER = '/winref-base-placeholder/';
export const TEMPLATE_FILE = 'template.json';

export interface TemplateManifest {
  /** The module in `server/` that exports Astro's app. */
  entry: string;
  /** Astro's note of each page's styles. */
  pages: [key: string, page: unknown][];
  /** Of the files in `server/` and `client/`, and of `pages`. */
  checksum: string;
}

export interface Template extends TemplateManifest {
  folder: string;
  /** A digest of the guides in it. */
  guides: string;
}

export function checksumOf(folder: string, { entry, pages }: Omit<TemplateManifest, 'checksum'>): string {
  const files = listFiles(folder).filter((file) => file !== TEMPLATE_FILE);
  const hashes = files.map((file) => `${file} ${digest(readFileSync(join(folder, file)))}`);
  return digest(JSON.stringify([entry, pages, hashes]));
}

/** Nothing, if there is none in the folder or it is damaged. */
export function readTemplate(folder: string): Omit<Template, 'guides'> | undefined {
  const { entry, pages, checksum } = readOwnJson<TemplateManifest>(join(folder, TEMPLATE_FILE)) ?? {};
  if (!entry || !pages || checksum !== checksumOf(folder, { entry, pages })) return undefined;
  return { folder, entry, pages, checksum };
}

export function withRealBase(code: string, base: string): string {
  return code.replaceAll(BASE_PLACEHOLDER, base).replaceAll(BASE_PLACEHOLDER.slice(0, -1), base.slice(0, -1));
}

/** The scripts, styles and public files, by their path in the site. */
export function clientFiles({ folder }: Template, base: string): Map<string, string | Uint8Array> {
  const read = (file: string): string | Uint8Array => {
    const bytes = readFileSync(join(folder, 'client', file));
    return /\.(js|css)$/.test(file) ? withRealBase(bytes.toString(), base) : bytes;
  };
  return new Map(listFiles(join(folder, 'client')).map((file) => [file, read(file)]));
}
