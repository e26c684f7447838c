import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { GitSource } from '../../model/config.ts';
import type { SourceInput } from '../../normalize/api.ts';
import { describeError, namingFullDisk, UserError } from '../../system/errors.ts';
import { listFiles, readOwnJson, rename, writeAtomically } from '../../system/files.ts';
import { inform, warn } from '../../system/messages.ts';
import { cacheRoot } from '../../system/paths.ts';
import { createScratch, isScratchName, sweepScratches } from '../../system/scratch.ts';
import { removeTree } from '../../system/tree.ts';
import { type GitTarget, gitTarget, hideCredentials, isCommitHash } from './address.ts';
import { browseUrlOf, editUrlOf } from './edit-url.ts';
import { type Commit, checkOut, fetchCommit } from './fetch.ts';

/** The files of one commit. It appears by one rename and never changes, so builds can share it without a lock. */
interface Snapshot {
  folder: string;
  commit: Commit;
}

interface Stamp extends Commit {
  digest: string;
}

const STAMP_FILE = 'commit.json';
const FILES = 'files';
/** A snapshot that was used more recently than this may still be read by a running build. */
const KEEP_UNUSED_MS = 24 * 60 * 60 * 1000;

export async function openGitSource(source: GitSource, { offline = false } = {}): Promise<SourceInput> {
  const target = gitTarget(source);
  const { folder, commit } = await currentSnapshot(target, offline);
  utimesSync(folder, new Date(), new Date());

  const address = hideCredentials(target.url).replace(/[\\/]*(\.git)?[\\/]*$/, '');
  const repository = address.split(/[\\/:]/).at(-1);
  const editUrlAt = (home = ''): string | undefined => commit.branch && editUrlOf(home, commit.branch, target.folder);
  const { git: _git, ref: _ref, folder: _folder, ...facts } = source;
  return {
    ...facts,
    path: join(folder, FILES, target.folder),
    name: source.name ?? (source.ref ? `${repository} (${source.ref})` : repository),
    date: source.date === 'commit' ? commit.date : source.date,
    url: source.url ?? (/^https?:/.test(address) ? address : undefined),
    editUrl: source.editUrl ?? editUrlAt(address) ?? editUrlAt(source.url),
    browseUrl:
      browseUrlOf(address, commit.hash, target.folder) ?? browseUrlOf(source.url ?? '', commit.hash, target.folder),
  };
}

/** Whether a folder is the top of a fetched repository, which keeps no `.git`. */
export function isSnapshotRoot(folder: string): boolean {
  return basename(folder) === FILES && existsSync(join(folder, '..', STAMP_FILE));
}

async function currentSnapshot(target: GitTarget, offline: boolean): Promise<Snapshot> {
  const url = hideCredentials(target.url);
  const key = createHash('sha256').update(JSON.stringify({ ...target, url }));
  const home = join(cacheRoot(), 'git', key.digest('hex').slice(0, 12));
  const label = `${url} at ${target.ref}`;

  sweepScratches(home);
  const cached = lastSnapshot(home);
  if (cached && offline) return cached;
  if (cached && isCommitHash(target.ref) && cached.folder === folderOf(home, cached.commit, target)) return cached;
  if (offline) throw new UserError(`The cache has no whole copy of ${label}. Run once without --offline.`);

  inform(`Fetching ${label}`);
  try {
    return await refresh(home, target, cached);
  } catch (error) {
    const failure = `Could not fetch ${label}: ${describeError(namingFullDisk(error, home))}`;
    if (!cached) throw new UserError(failure);
    warn(`${failure}\nUsing the cached copy: commit ${cached.commit.hash.slice(0, 10)} of ${cached.commit.date}.`);
    return cached;
  }
}

/** A copy of chosen folders without the suffix may lack the files that their pages show, so it is only a fallback. */
function folderOf(home: string, { hash }: Commit, { headers }: GitTarget): string {
  return join(home, hash.slice(0, 12) + (headers ? '-2' : ''));
}

async function refresh(home: string, target: GitTarget, cached?: Snapshot): Promise<Snapshot> {
  const scratch = createScratch(home);
  try {
    const draft = join(scratch.path, 'new');
    const repo = join(draft, FILES);
    mkdirSync(repo, { recursive: true });
    const commit = await fetchCommit(repo, target);
    const folder = folderOf(home, commit, target);
    if (folder === cached?.folder) {
      // Another branch may have become the default one.
      const stamp = join(folder, STAMP_FILE);
      if (commit.branch !== cached.commit.branch)
        writeAtomically(stamp, JSON.stringify({ ...readOwnJson(stamp), ...commit }));
      return { folder, commit };
    }

    await checkOut(repo, commit, target);
    const stamp: Stamp = { ...commit, digest: digestOf(repo) };
    writeFileSync(join(draft, STAMP_FILE), JSON.stringify(stamp));
    install(draft, folder, join(scratch.path, 'damaged'));
    for (const old of snapshotFolders(home)) {
      if (old !== folder && Date.now() - statSync(old).mtimeMs > KEEP_UNUSED_MS) removeTree(old);
    }
    return { folder, commit };
  } finally {
    scratch.remove();
  }
}

function install(draft: string, folder: string, discard: string): void {
  if (existsSync(folder) && !readSnapshot(folder)) rename(folder, discard);
  try {
    rename(draft, folder);
  } catch (error) {
    // Another build has fetched the same commit.
    if (!readSnapshot(folder)) throw error;
  }
}

/** Most recently used first. */
function snapshotFolders(home: string): string[] {
  if (!existsSync(home)) return [];
  return readdirSync(home)
    .filter((name) => !isScratchName(name))
    .map((name) => join(home, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
}

function lastSnapshot(home: string): Snapshot | undefined {
  const [folder] = snapshotFolders(home);
  if (!folder) return undefined;
  const snapshot = readSnapshot(folder);
  if (!snapshot) warn(`The cached copy in ${folder} is damaged.`);
  return snapshot;
}

/** Nothing, if a file was changed, added or lost since the fetch. */
function readSnapshot(folder: string): Snapshot | undefined {
  const { hash, date, branch, digest } = readOwnJson<Stamp>(join(folder, STAMP_FILE)) ?? {};
  try {
    return hash && date && digest === digestOf(join(folder, FILES))
      ? { folder, commit: { hash, date, branch } }
      : undefined;
  } catch {
    return undefined;
  }
}

function digestOf(folder: string): string {
  const hash = createHash('sha1');
  for (const file of listFiles(folder)) hash.update(`\0${file}\0`).update(readFileSync(join(folder, file)));
  return hash.digest('hex');
}
