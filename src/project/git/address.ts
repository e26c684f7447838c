import type { GitSource } from '../../model/config.ts';
import { UserError } from '../../system/errors.ts';

const WITH_SCHEME = /^[a-z][a-z0-9+.-]+:\/\//i;
const SCP_STYLE = /^\w[\w.-]*@\w[\w.-]*:/;

export function isRemote(address: string): boolean {
  return WITH_SCHEME.test(address) || SCP_STYLE.test(address);
}

/** Reads `URL#REF:FOLDER`. A local path is a git source only when it ends in `.git`. */
export function parseGitSource(text: string): GitSource | undefined {
  const [, git = '', ref, folder] = /^([^#]*)(?:#([^:]*)(?::(.*))?)?$/s.exec(text) ?? [];
  if (!isRemote(git) && !/\.git[\\/]?$/.test(git)) return undefined;
  return { git, ...(ref && { ref }), ...(folder && { folder }) };
}

/** What to fetch, in forms that git cannot take for an option, a refspec or a way out of the cache. */
export interface GitTarget {
  url: string;
  ref: string;
  /** With forward slashes and none at either end; empty for the top of the repository. */
  folder: string;
  headers?: string[];
}

export function gitTarget(source: GitSource): GitTarget {
  const fail = (cause: string): never => {
    throw new UserError(`Git source ${hideCredentials(source.git)}: ${cause}`);
  };
  const url = source.git.replace(/^git\+/, '');
  if (/\p{Cc}/u.test(url) || (WITH_SCHEME.test(url) && !/^(?:https?|ssh|git|file):\/\/(?!-)/i.test(url))) {
    fail('expected an https, http, ssh, git or file address, or a local path.');
  }
  const ref = source.ref ?? 'HEAD';
  if (/^[-+./]|[\p{Cc}\s~^:?*[\\]|\.\.|@\{/u.test(ref)) {
    fail(`"${ref}" is not the name of a branch or tag, nor a commit hash.`);
  }
  const segments = (source.folder ?? '').split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  if (segments.some((segment) => /^\.\.[. ]*$|[\p{Cc}:]/u.test(segment))) {
    fail(`the folder "${source.folder}" is not inside the repository.`);
  }
  return { url, ref, folder: segments.join('/'), headers: source.headers };
}

export function isCommitHash(ref: string): boolean {
  return /^[0-9a-f]{40}$/i.test(ref);
}

/** A token in an address belongs in neither a log nor a published page. */
export function hideCredentials(text: string): string {
  return text.replace(/(https?:\/\/)[^/\s]*@/gi, '$1');
}
