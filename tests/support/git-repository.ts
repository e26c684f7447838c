import { execFileSync } from 'node:child_process';
import { writeFiles } from './fixtures.ts';
import { tempFolder } from './site.ts';

const SETTINGS = ['user.name=winref', 'user.email=winref@example.org', 'commit.gpgsign=false', 'tag.gpgsign=false'];

export function git(cwd, ...args) {
  const env = { ...process.env, GIT_COMMITTER_DATE: '2024-03-18T12:00:00Z' };
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function commit(repository, files) {
  writeFiles(repository, files);
  git(repository, 'add', '--all');
  git(repository, 'commit', '-m', 'Change pages');
}

/** A local repository that serves what GitHub does: partial fetches, and any commit by its hash. */
export function newRepository(files) {
  const repository = tempFolder();
  git(repository, 'init', '--initial-branch=main');
  git(repository, 'config', 'uploadpack.allowFilter', 'true');
  git(repository, 'config', 'uploadpack.allowAnySHA1InWant', 'true');
  commit(repository, files);
  return repository;
}
