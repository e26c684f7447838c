import { enableCompileCache } from 'node:module';
import { parseCommandLine } from '../src/cli/arguments.ts';
import type { Command, CommandName } from '../src/cli/commands.ts';
import { reportError } from '../src/cli/errors.ts';
import { helpText } from '../src/cli/help.ts';
import { showMessage } from '../src/cli/terminal.ts';
import { exitOnInterrupt } from '../src/system/lifetime.ts';
import { listenToMessages } from '../src/system/messages.ts';
import { packageManifest } from '../src/system/paths.ts';

// Loaded on demand, so that a quick command never pays for the others.
const commands: Record<CommandName, () => Promise<{ run: Command }>> = {
  build: () => import('./build.ts'),
  docset: () => import('./docset.ts'),
  normalize: () => import('./normalize.ts'),
  show: () => import('./show.ts'),
  check: () => import('./check.ts'),
  simulate: () => import('./simulate.ts'),
  dev: () => import('./dev.ts'),
  preview: () => import('./preview.ts'),
  init: () => import('./init.ts'),
};

enableCompileCache();
exitOnInterrupt();
listenToMessages(showMessage);
process.stdout.on('error', (error: NodeJS.ErrnoException): void => {
  // The reader, such as `head`, has seen enough.
  if (error.code === 'EPIPE' || error.code === 'EOF') process.exit();
  process.exit(reportError(error));
});

try {
  const request = parseCommandLine(process.argv.slice(2));
  if (request.flags.help) process.stdout.write(helpText(request.command));
  else if (request.flags.version) process.stdout.write(`${packageManifest().version}\n`);
  else if (request.command) await (await commands[request.command]()).run(request.operands, request.flags);
} catch (error) {
  process.exitCode = reportError(error);
}
