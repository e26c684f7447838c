import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFiles } from '../support/fixtures.ts';
import { start, tempFolder } from '../support/site.ts';

/** Renders a data folder, given as its files' contents by name, into `out`. Skips the normalizer. */
export async function renderSite(files, out) {
  const data = writeFiles(join(tempFolder(), 'data'), files);
  const script = fileURLToPath(new URL('render-data.ts', import.meta.url));
  const { code, stderr } = await start(process.execPath, [script, out], { env: { WINREF_DATA: data } }).ended;
  if (code !== 0) throw new Error(stderr);
  return out;
}
