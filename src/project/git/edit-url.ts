const FORGE =
  /^(?:(?:https?|ssh|git):\/\/)?(?:[^@/]*@)?((?:[\w-]+\.)*git(?:hub|lab)\.[\w.-]+?)(?::\d+\/|[:/])(.+?)(?:\.git)?\/*$/i;

/** The address under which GitHub or GitLab edits the files of a folder. Nothing for a repository elsewhere. */
export function editUrlOf(repository: string, branch: string, folder: string): string | undefined {
  const [, host, name] = FORGE.exec(repository) ?? [];
  if (!host || host.endsWith('.io')) return undefined;
  const action = /gitlab\./i.test(host) ? '-/edit' : 'edit';
  const parts = `${branch}/${folder}`.split('/').filter(Boolean).map(encodeURIComponent);
  return `https://${host.replace(/^ssh\./, '')}/${name}/${action}/${parts.join('/')}/`;
}
