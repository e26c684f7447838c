import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { APIContext } from 'astro';
import { contentPath } from '../collections/data.ts';
import { getSettings } from '../collections/site.ts';

const SUBTYPES: Record<string, string> = { svg: 'svg+xml', jpg: 'jpeg' };

export function getStaticPaths(): { params: { extension: string } }[] {
  const { logo } = getSettings();
  return logo ? [{ params: { extension: extname(logo).slice(1) } }] : [];
}

export function GET({ params: { extension = '' } }: APIContext): Response {
  const headers = { 'content-type': `image/${SUBTYPES[extension] ?? extension}` };
  return new Response(readFileSync(contentPath(`logo.${extension}`)), { headers });
}
