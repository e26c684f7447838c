import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { readHeaders } from '../../src/declarations/index.ts';

export function writeHeaders(texts, root = mkdtempSync(join(inject('runFolder'), 'headers-'))) {
  return Object.entries(texts).map(([file, text]) => {
    const path = join(root, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return { source: 'test', file, path };
  });
}

/** Reads one header's text, or several by file name. `get` gives the one declaration of a name. */
export async function read(texts) {
  const facts = await readHeaders(writeHeaders(typeof texts === 'string' ? { 'kettle.h': texts } : texts));
  const get = (name) => {
    const found = facts.find(name);
    if (found.length > 1) throw new Error(`${name} has ${found.length} declarations.`);
    return found[0]?.declaration;
  };
  return { ...facts, get };
}
