import { spawn } from 'node:child_process';
import { errorCode, UserError } from '../../system/errors.ts';
import { onExit } from '../../system/lifetime.ts';
import { reportProgress } from '../../system/messages.ts';
import { hideCredentials } from './address.ts';

const SETTINGS = [
  // The same bytes on every system, and no link that leads out of the cache.
  'core.autocrlf=false',
  'core.symlinks=false',
  'core.longpaths=true',
  'core.sparseCheckout=true',
  'core.sparseCheckoutCone=false',
  'core.fsmonitor=false',
  'core.hooksPath=.git/no-hooks',
  'maintenance.auto=false',
  'gc.auto=0',
  'protocol.ext.allow=never',
  // Give up on a stalled connection, so that the cached copy can be used.
  'http.lowSpeedLimit=100',
  'http.lowSpeedTime=60',
].flatMap((setting) => ['-c', setting]);

/** Set when winref runs from a git hook; they would point git at the user's own repository. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|NAMESPACE|PREFIX)$/;

const PROGRESS = /([A-Z][a-z]+ [a-z]+): +\d+% \((\d+)\/(\d+)\)/;

/** Runs git, without a shell, and gives its output. A failure carries git's own words. */
export function git(cwd: string, args: string[]): Promise<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: '0', GIT_LFS_SKIP_SMUDGE: '1', LC_ALL: 'C' };
  const child = spawn('git', [...SETTINGS, ...args], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = onExit((): void => void child.kill());

  let [output, messages] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string): void => {
    output += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text: string): void => {
    messages += text;
    const [, stage, done, total] = PROGRESS.exec(text) ?? [];
    if (stage) reportProgress(stage, Number(done), Number(total));
  });
  return new Promise<string>((resolve, reject): void => {
    child.on('error', (error): void => {
      reject(errorCode(error) === 'ENOENT' ? new UserError('git is not installed, or is not on the PATH.') : error);
    });
    child.on('close', (code): void => {
      if (code === 0) resolve(output);
      else reject(new UserError(cause(messages) || `git ${args[0]} ended with code ${code}.`));
    });
  }).finally(stop);
}

function cause(messages: string): string {
  const lines = messages.split(/[\r\n]+/).filter((line) => line.trim() && !PROGRESS.test(line));
  const lastError = lines.findLastIndex((line) => /^(fatal|error):/.test(line));
  const relevant = lines.slice(0, lastError + 1 || undefined).filter((line) => !/^(warning|hint):/.test(line));
  return hideCredentials(
    relevant
      .slice(-4)
      .join(' ')
      .replace(/\b(fatal|error): /g, ''),
  );
}
