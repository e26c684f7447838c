import { expect, test } from 'vitest';
import { start } from '../support/site.ts';

test('code is highlighted alike late in a large build, when V8 no longer optimizes patterns', async () => {
  const script = `import { highlight } from './src/site/views/highlight/highlighter.ts';
console.log(await highlight('REG ADD', 'cmd'));`;
  const { stdout } = await start(process.execPath, ['--no-regexp-optimization', '--input-type=module', '-e', script])
    .ended;
  expect(stdout.trim()).toBe('<span class="k">REG</span> ADD');
});
