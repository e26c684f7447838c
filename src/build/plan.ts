import type { Flags } from '../cli/commands.ts';
import { loadProject, type OwnContent, ownContent, type Project, siteSettings } from '../config/project.ts';
import { chooseSources, type Source } from '../config/sources.ts';
import type { SiteSettings } from '../model/site.ts';
import { cacheFolder } from './cache.ts';

/** What a site is made from, once the flags and the config are put together. */
export interface SitePlan {
  project: Project;
  sources: Source[];
  settings: SiteSettings;
  own: OwnContent;
}

export async function planSite(operands: string[], flags: Flags): Promise<SitePlan> {
  const project = await loadProject(flags);
  return {
    project,
    sources: chooseSources(project, operands, flags),
    settings: { ...siteSettings(project, flags), cacheDir: cacheFolder(flags) },
    own: ownContent(project),
  };
}

/** The user's files and folders that are read. */
export function localInputs({ sources, own = {} }: { sources: Source[]; own?: OwnContent }): string[] {
  const paths = sources.map((source) => ('path' in source ? source.path : undefined));
  return [...paths, own.guides, own.scenarios].filter((path) => path !== undefined);
}
