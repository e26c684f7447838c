// What a site is about, as far as its sources tell.
import { basename, dirname } from 'node:path';
import type { SiteIdentity } from '../../model/site.ts';
import type { Normalized } from '../../normalize/api.ts';
import { DRIVER_TITLE } from '../../project/presets.ts';

const WDF_API = /(?:^|\/)(?:evt_)?wu?df/;
const WDF_ARTICLE = /^wdf\//;
const DRIVER_PAGES = 'https://learn.microsoft.com/windows-hardware/';
/** Such a folder says nothing of its project. */
const COMMON_FOLDER =
  /^(?:docs?|documentations?|api|reference|content|pages|sources?|src|inc|include|public|published|external)$/i;

function telling(folder: string): string {
  return COMMON_FOLDER.test(basename(folder)) ? telling(dirname(folder)) : basename(folder);
}

/** Its one header, else its source: by the name that it was given, or by its project's folder. */
function subjectOf({ headers, report, sourceRoots }: Normalized): string {
  const [header, ...others] = headers;
  if (header?.name.includes('.') && others.length === 0) return header.name;
  const { name = '' } = report.sources[0] ?? {};
  const root = sourceRoots[name] ?? '';
  const isUnnamed = name === basename(root) || /\.(?:md|txt|html?|h)$/i.test(name);
  return isUnnamed ? telling(root) : name.replace(/ \(.*\)$/, '');
}

export function identityOf(result: Normalized): SiteIdentity {
  const { entries, articleEntries, introduction } = result;
  const wdf = entries.some(({ id }) => WDF_API.test(id)) || articleEntries.some(({ id }) => WDF_ARTICLE.test(id));
  const isDriverReference = wdf || (entries[0] ?? articleEntries[0])?.load().publicUrl?.startsWith(DRIVER_PAGES);
  const fallback = isDriverReference ? DRIVER_TITLE : `${subjectOf(result) || 'API'} reference`;
  return { wdf, title: introduction?.title || fallback };
}
