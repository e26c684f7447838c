import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The install tests take longest and mostly wait for npm, so the others run beside them. */
class InstallFirst extends BaseSequencer {
  async sort(files) {
    const rank = (file) => Number(!file.moduleId.endsWith('install.test.ts'));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/run-folder.ts',
    // Vitest would use one of two cores, and most tests wait for a build or a browser.
    maxWorkers: Math.min(4, Math.max(2, availableParallelism() - 1)),
    sequence: { sequencer: InstallFirst },
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // The default of one second is too short on a busy machine.
    expect: { poll: { timeout: 30_000 } },
  },
});
