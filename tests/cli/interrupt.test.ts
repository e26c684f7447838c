import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, page } from '../support/fixtures.ts';
import { startCli } from '../support/site.ts';

/** Reading the page never ends, and never lets the event loop run. */
const ENDLESS_READ = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  if (!String(path).endsWith('open.md')) return openSync(path, ...rest);
  fs.writeSync(2, 'reading');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
};
syncBuiltinESMExports();`;

// Windows has no way to send Ctrl+C to one process.
test.skipIf(process.platform === 'win32').each(['normalize', 'check', 'show', 'build'])(
  'Ctrl+C ends %s with 130 in the middle of a file',
  async (command) => {
    const cwd = folderWith({ 'raw/open.md': page('GadgetOpen'), 'endless.mjs': ENDLESS_READ });
    const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'endless.mjs'))}` };
    const { child, ended } = startCli([command, 'raw'], { cwd, env });
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await ended).toEqual({ code: 130, stdout: '', stderr: 'reading' });
  },
);
