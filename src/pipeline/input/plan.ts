import type { ChosenSettings } from '../../model/site.ts';
import type { Choices } from '../../project/choices.ts';
import { PRESET_TITLES } from '../../project/presets.ts';
import { loadProject, type OwnContent, ownContent, type Project, siteSettings } from '../../project/project.ts';
import { chooseSources, chosenPreset, type Source } from '../../project/sources.ts';
import { cacheFolder } from './cache.ts';

/** What a site is made from, once the choices and the config are put together. */
export interface SitePlan {
  project: Project;
  choices: Choices;
  sources: Source[];
  settings: ChosenSettings;
  own: OwnContent;
  /** Absent with --no-cache. */
  cacheDir?: string;
}

export async function planSite(operands: string[], choices: Choices): Promise<SitePlan> {
  const project = await loadProject(choices);
  const preset = chosenPreset(project.config, operands, choices);
  const settings = siteSettings(project, choices);
  return {
    project,
    choices,
    sources: chooseSources(project, operands, choices),
    settings: { ...settings, title: settings.title ?? (preset && PRESET_TITLES[preset]) },
    own: ownContent(project),
    cacheDir: cacheFolder(choices),
  };
}

/** The user's files and folders that are read. */
export function localInputs({ sources, own = {} }: { sources: Source[]; own?: OwnContent }): string[] {
  const paths = sources.map((source) => ('path' in source ? source.path : undefined));
  return [...paths, ...Object.values(own)].filter((path) => path !== undefined);
}
