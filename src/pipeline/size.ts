import { formatBytes } from '../model/labels.ts';

const GITHUB_PAGES_LIMIT = 1e9;

export function sizeWarning(bytes: number): string | undefined {
  if (bytes <= GITHUB_PAGES_LIMIT) return undefined;
  return `The site is ${formatBytes(bytes)}, and GitHub Pages takes at most 1 GB. Choose fewer headers, or another host.`;
}
