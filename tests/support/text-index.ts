import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { decode } from 'cborg';
import { listFiles } from '../../src/system/files.ts';

/** All that a Pagefind index holds, with each file's content in place of its name. No file may be left over. */
export function unpackIndex(folder) {
  const unread = new Set(listFiles(folder).filter((file) => /\.pf_/.test(file) && !file.startsWith('part-')));
  const read = (file) => {
    unread.delete(file);
    return gunzipSync(readFileSync(join(folder, file))).subarray('pagefind_dcd'.length);
  };
  const { hash, ...language } = JSON.parse(readFileSync(join(folder, 'pagefind-entry.json'), 'utf8')).languages.en;
  const [version, pages, chunks, filters, ...rest] = decode(read(`pagefind.${hash}.pf_meta`));
  return {
    ...{ language, version, rest },
    pages: pages.map(([name, ...counts]) => [read(`fragment/${name}.pf_fragment`).toString(), ...counts]),
    chunks: chunks.map(([from, to, name]) => [from, to, JSON.stringify(decode(read(`index/${name}.pf_index`)))]),
    filters: filters.map(([, name]) => decode(read(`filter/${name}.pf_filter`))),
    unread: [...unread],
  };
}
