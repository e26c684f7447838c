import { statSync } from 'node:fs';
import { join } from 'node:path';
import { formatBytes } from '../../model/labels.ts';

const GITHUB_PAGES_LIMIT = 1e9;

export function sizesOf(folder: string, files: string[]): Map<string, number> {
  return new Map(files.map((file) => [file, statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0]));
}

export function totalBytes(sizes: Map<string, number>): number {
  return sizes.values().reduce((sum, size) => sum + size, 0);
}

export function sizeWarning(bytes: number): string | undefined {
  if (bytes <= GITHUB_PAGES_LIMIT) return undefined;
  return `The site is ${formatBytes(bytes)}, and GitHub Pages takes at most 1 GB. Split it with --headers, as "Large sites" in winref's docs/deployment.md shows, or use another host.`;
}
