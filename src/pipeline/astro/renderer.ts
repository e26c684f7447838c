// Runs Astro for winref's commands: in a work folder, and in a process of its own.
import { join, relative } from 'node:path';
import { UserError } from '../../system/errors.ts';
import { type Job, startJob } from '../../system/job.ts';
import { moduleFile, packageRoot } from '../../system/paths.ts';
import { type SiteContent, withOriginalPaths } from '../input/site-content.ts';
import type { Rendered, RenderTask } from './integration.ts';
import type { AstroInput } from './job.ts';
import { createWorkFolder, type WorkFolder } from './work-folder.ts';

export interface Renderer {
  /** For the build's own files, under Astro's root. */
  workDir: string;
  /** `content` is for naming the user's files in errors. */
  render: (task: RenderTask, content: SiteContent) => Promise<Rendered>;
  /** Also removes `workDir`. */
  stop: () => void;
}

export function startAstro<Output>(work: WorkFolder, mode: 'production' | 'development'): Job<AstroInput, Output> {
  const file = join(work.install, relative(packageRoot, moduleFile('./job', import.meta.url)));
  const env = { VITEST: undefined, NODE_ENV: mode, ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' };
  // V8 would let the heap grow to four times what is in use, while Pagefind needs memory too.
  return startJob(file, { title: 'Astro', env, nodeFlags: ['--heap-growing-percent=40'] });
}

/** Astro loads its modules at once, so call this before the sources are read. */
export function startRenderer(): Renderer {
  const work = createWorkFolder();
  const astro = startAstro<Rendered>(work, 'production');
  return {
    workDir: work.root,
    render: (task, content) =>
      astro.run({ root: work.root, task }).catch((error: Error): never => {
        throw new UserError(`The site could not be rendered.\n${withOriginalPaths(error.message, content)}`);
      }),
    stop(): void {
      astro.stop();
      work.remove();
    },
  };
}
