const FORGE =
  /^(?:(?:https?|ssh|git):\/\/)?(?:[^@/]*@)?((?:[\w-]+\.)*git(?:hub|lab)\.[\w.-]+?)(?::\d+\/|[:/])(.+?)(?:\.git)?\/*$/i;

/** The address under which GitHub or GitLab edits the files of a folder. Nothing for a repository elsewhere. */
export const editUrlOf = (repository: string, branch: string, folder: string): string | undefined =>
  forgeUrl(repository, 'edit', branch, folder);

/** The same for reading them as they are in one commit. */
export const browseUrlOf = (repository: string, commit: string, folder: string): string | undefined =>
  forgeUrl(repository, 'blob', commit, folder);

function forgeUrl(repository: string, verb: string, ref: string, folder: string): string | undefined {
  const [, host, name] = FORGE.exec(repository) ?? [];
  if (!host || host.endsWith('.io')) return undefined;
  const action = /gitlab\./i.test(host) ? `-/${verb}` : verb;
  const parts = `${ref}/${folder}`.split('/').filter(Boolean).map(encodeURIComponent);
  return `https://${host.replace(/^ssh\./, '')}/${name}/${action}/${parts.join('/')}/`;
}
