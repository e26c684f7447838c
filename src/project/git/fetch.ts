import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { spellerOf } from '../../normalize/sources/named-files.ts';
import { locate } from '../../normalize/sources/open.ts';
import { filesShownBy } from '../../normalize/sources/shown-files.ts';
import { UserError } from '../../system/errors.ts';
import { removeTree } from '../../system/tree.ts';
import type { GitTarget } from './address.ts';
import { git } from './run.ts';

export interface Commit {
  hash: string;
  /** As YYYY-MM-DD. */
  date: string;
  /** Absent when it was asked for by a tag or by its hash. */
  branch?: string;
}

/** Microsoft's repositories list their moved pages at the top, whatever folder holds the pages. */
const REDIRECTIONS = '/.openpublishing.redirection*.json';

/** Fetches one commit into the empty folder `repo`: its folder listings, but no history and no file contents yet. */
export async function fetchCommit(repo: string, { url, ref }: GitTarget): Promise<Commit> {
  await git(repo, ['init', '--quiet', '--template=']);
  await git(repo, ['remote', 'add', '--', 'origin', url]);
  try {
    await git(repo, ['fetch', '--progress', '--depth=1', '--filter=blob:none', '--no-tags', '--', 'origin', ref]);
  } catch (error) {
    if (!/^[0-9a-f]{7,39}$/i.test(ref)) throw error;
    throw new UserError(`${(error as Error).message} (A commit must be given by its full hash of 40 digits.)`);
  }
  const line = await git(repo, ['log', '-1', '--no-show-signature', '--format=%H %cI', 'FETCH_HEAD', '--']);
  const [hash = '', time = ''] = line.trim().split(' ');
  return { hash, date: time.slice(0, 10), branch: await fetchedBranch(repo, ref) };
}

async function fetchedBranch(repo: string, ref: string): Promise<string | undefined> {
  if (ref !== 'HEAD') return /\tbranch '(\S+)' of /.exec(readFileSync(join(repo, '.git', 'FETCH_HEAD'), 'utf8'))?.[1];
  return /^ref: refs\/heads\/(\S+)\tHEAD$/m.exec(await git(repo, ['ls-remote', '--symref', 'origin', 'HEAD']))?.[1];
}

/** Gets the wanted files of the fetched commit, and leaves `repo` a plain folder. */
export async function checkOut(repo: string, commit: Commit, target: GitTarget): Promise<void> {
  const folders = await wantedFolders(repo, commit, target);
  mkdirSync(join(repo, '.git', 'info'), { recursive: true });
  // The repository's own attributes must not convert or filter what is checked out.
  writeFileSync(join(repo, '.git', 'info', 'attributes'), '* -text -filter -ident -working-tree-encoding\n');
  want(repo, [REDIRECTIONS, ...folders.map((folder) => patternOf(target, folder) || '/*')]);
  await git(repo, ['checkout', '--progress', '--detach', commit.hash, '--']);
  if (target.headers) await addShownFiles(repo, commit, target, folders);
  removeTree(join(repo, '.git'));
}

/** Matches one file or folder of the source. Empty for the top of the repository. */
function patternOf({ folder }: GitTarget, path: string): string {
  const names = [folder, path].filter(Boolean);
  return names.map((name) => `/${name.replace(/[\\*?[\] ]/g, '\\$&')}`).join('');
}

function want(repo: string, patterns: string[]): void {
  appendFileSync(join(repo, '.git', 'info', 'sparse-checkout'), `${patterns.join('\n')}\n`);
}

async function listTree(repo: string, { hash }: Commit, { folder }: GitTarget, flag: '-d' | '-r'): Promise<string[]> {
  const listing = await git(repo, ['ls-tree', flag, '-z', '--name-only', `${hash}:${folder}`]);
  return listing.split('\0').filter(Boolean);
}

/** As paths in the source. */
async function wantedFolders(repo: string, commit: Commit, target: GitTarget): Promise<string[]> {
  const { folder, headers, ref } = target;
  const all = await listTree(repo, commit, target, '-d').catch((): never => {
    throw new UserError(`there is no folder "${folder}" at ${ref}.`);
  });
  if (!headers) return [''];
  const isWanted = picomatch(headers, { nocase: true });
  const names = all.filter((name) => isWanted(name));
  if (names.length === 0) {
    throw new UserError(`no folder in "${folder || '/'}" at ${ref} matches ${headers.join(', ')}.`);
  }
  return names;
}

/** Adds the pictures and includes that the pages in `folders` take from the rest of the source, at any depth. */
async function addShownFiles(repo: string, commit: Commit, target: GitTarget, folders: string[]): Promise<void> {
  const files = await listTree(repo, commit, target, '-r');
  const spell = spellerOf(files);
  const bounds = locate({ path: join(repo, target.folder) });
  let unread = files.filter((file) => folders.includes(file.split('/', 1)[0] ?? ''));
  const present = new Set(unread);
  for (;;) {
    const shown = new Set(unread.flatMap((file) => filesShownBy(bounds, file)).flatMap((path) => spell(path) ?? []));
    unread = [...shown.difference(present)];
    if (unread.length === 0) return;
    for (const file of unread) present.add(file);
    want(
      repo,
      unread.map((file) => patternOf(target, file)),
    );
    await git(repo, ['read-tree', '-m', '-u', 'HEAD']);
  }
}
