// What holds for the whole site.

import type { CollectionEntry } from 'astro:content';
import { existsSync } from 'node:fs';
import { type Introduction, introductionSchema } from '../../model/article.ts';
import type { RecordSource } from '../../model/record.ts';
import { reportSchema, type SourceCredit } from '../../model/report.ts';
import { siteSettingsSchema } from '../../model/site.ts';
import { contentPath, dataPath, readChecked, SETTINGS_FILE } from './data.ts';
import { entriesOf } from './entries.ts';
import { compare, creditsOf } from './listing.ts';
import { memo } from './memo.ts';

export const getSettings = memo(() => readChecked(contentPath(SETTINGS_FILE), siteSettingsSchema));
export const getReport = memo(() => readChecked(dataPath('report.json'), reportSchema));
export const getCredits = memo((): SourceCredit[] => creditsOf(getReport()));

export const getIntroduction = memo((): Introduction | undefined => {
  const path = dataPath('introduction.json');
  return existsSync(path) ? readChecked(path, introductionSchema) : undefined;
});

/** Where the file that a page mainly comes from can be edited. */
export function editUrlOf([main]: RecordSource[]): string | undefined {
  const folder = getCredits().find(({ name }) => name === main?.source)?.editUrl;
  return folder && main && folder.replace(/\/?$/, '/') + main.file.split('/').map(encodeURIComponent).join('/');
}

export type Guide = CollectionEntry<'guides'>;

/** Each has a page, whether or not the site leads to it. */
export const getAllGuides = memo(async (): Promise<Guide[]> => {
  const last = Number.MAX_SAFE_INTEGER;
  const guides = await entriesOf('guides');
  return guides.sort((a, b) => (a.data.order ?? last) - (b.data.order ?? last) || compare(a.id, b.id));
});

export const isOffered = ({ data }: Guide): boolean => getSettings().wdf || !data.wdf;

/** Those that the site offers. */
export const getGuides = async (): Promise<Guide[]> => (await getAllGuides()).filter(isOffered);

const WDF_SECTIONS = [
  { label: 'Demos', path: 'demos/' },
  { label: 'Playground', path: 'playground/' },
];

/** The links of the top bar. */
export const getSections = memo(
  async (): Promise<{ label: string; path: string }[]> => [
    { label: 'Reference', path: 'api/' },
    ...((await entriesOf('contents')).length > 0 ? [{ label: 'Articles', path: 'docs/' }] : []),
    ...((await getGuides()).length > 0 ? [{ label: 'Guides', path: 'guides/' }] : []),
    ...(getSettings().wdf ? WDF_SECTIONS : []),
  ],
);
