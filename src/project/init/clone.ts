// What git knows of the clone that a new project lies in.
import { spawnSync } from 'node:child_process';

export interface Clone {
  /** The remote's default branch, else the current one, else the one that GitHub starts with. */
  branch: string;
  /** The address of the remote; empty without one. */
  origin: string;
  /** The project's folder in the repository, with a slash at its end, or empty. */
  prefix: string;
}

export function describeClone(root: string): Clone {
  const ask = (...args: string[]): string =>
    spawnSync('git', args, { cwd: root, encoding: 'utf8' }).stdout?.trim() ?? '';
  const branchOf = (ref: string): string => ask('symbolic-ref', '--short', ref);
  return {
    branch: branchOf('refs/remotes/origin/HEAD').replace(/^origin\//, '') || branchOf('HEAD') || 'main',
    origin: ask('config', '--get', 'remote.origin.url'),
    prefix: ask('rev-parse', '--show-prefix'),
  };
}
