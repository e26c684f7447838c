import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { UserError } from '../../system/errors.ts';
import { removeTree } from '../../system/tree.ts';
import type { GitTarget } from './address.ts';
import { git } from './run.ts';

export interface Commit {
  hash: string;
  /** As YYYY-MM-DD. */
  date: string;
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
  return { hash, date: time.slice(0, 10) };
}

/** Gets the wanted files of the fetched commit, and leaves `repo` a plain folder. */
export async function checkOut(repo: string, commit: Commit, target: GitTarget): Promise<void> {
  const patterns = (await wantedFolders(repo, commit, target)).map((folder) =>
    folder ? `/${folder.replace(/[\\*?[\] ]/g, '\\$&')}/` : '/*',
  );
  mkdirSync(join(repo, '.git', 'info'), { recursive: true });
  writeFileSync(join(repo, '.git', 'info', 'sparse-checkout'), `${[...patterns, REDIRECTIONS].join('\n')}\n`);
  // The repository's own attributes must not convert or filter what is checked out.
  writeFileSync(join(repo, '.git', 'info', 'attributes'), '* -text -filter -ident -working-tree-encoding\n');
  await git(repo, ['checkout', '--progress', '--detach', commit.hash, '--']);
  removeTree(join(repo, '.git'));
}

async function wantedFolders(repo: string, commit: Commit, { folder, headers, ref }: GitTarget): Promise<string[]> {
  const listing = await git(repo, ['ls-tree', '-d', '-z', '--name-only', `${commit.hash}:${folder}`]).catch(
    (): never => {
      throw new UserError(`there is no folder "${folder}" at ${ref}.`);
    },
  );
  if (!headers) return [folder];
  const isWanted = picomatch(headers, { nocase: true });
  const names = listing.split('\0').filter((name) => name && isWanted(name));
  if (names.length === 0) {
    throw new UserError(`no folder in "${folder || '/'}" at ${ref} matches ${headers.join(', ')}.`);
  }
  // Pages of any folder may include these.
  return [...names, 'includes'].map((name) => (folder ? `${folder}/${name}` : name));
}
