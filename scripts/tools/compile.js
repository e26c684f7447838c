// Writes lib/, which an installed package runs and exports: Node does not strip types under node_modules.
// Plain JavaScript, since npm may run it with Node 20.

import { execFileSync } from 'node:child_process';
import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { STAMP_FILE } from '../../bin/compiled.js';

const root = new URL('../../', import.meta.url);
const tsc = new URL('node_modules/typescript/bin/tsc', root);

if (existsSync(tsc)) {
  await compile();
} else if (process.env.npm_command === 'pack' || process.env.npm_command === 'publish') {
  process.stderr.write('TypeScript is not installed, so the package cannot be compiled. Run "npm ci" first.\n');
  process.exitCode = 1;
}

async function compile() {
  const start = new Date();
  await rm(new URL('lib', root), { recursive: true, force: true });
  execFileSync(process.execPath, [fileURLToPath(tsc), '--project', 'tsconfig.lib.json'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });

  const { z } = await import('zod');
  const { configSchema } = await import(new URL('lib/src/model/config.js', root).href);
  const schema = z.toJSONSchema(configSchema, { target: 'draft-7' });
  writeFileSync(new URL('lib/config.schema.json', root), `${JSON.stringify(schema, null, 2)}\n`);
  writeFileSync(STAMP_FILE, '');
  utimesSync(STAMP_FILE, start, start);
}
