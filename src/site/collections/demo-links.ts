import { CALLBACK_NAMES } from '../../engine/index.ts';
import { DRIVER_CALLS } from '../../engine/lifetime-types.ts';
import { CHECK_PAGES } from '../demo/check-pages.ts';
import type { Links } from '../demo/links.ts';
import { pageNames } from '../demo/page-names.ts';
import { RULES } from '../demo/rules/table.ts';
import { withBase } from '../views/base.ts';
import { apiPath, RULES_PATH } from '../views/paths.ts';
import { getApis, hrefForName } from './apis.ts';
import { memo } from './memo.ts';

export const TRACED_NAMES = [...CALLBACK_NAMES, ...DRIVER_CALLS];

export const getRuleLinks = (): Links =>
  Object.fromEntries(
    Object.entries(RULES).map(([id, { gist }]) => [id, { href: withBase(`${RULES_PATH}#${id}`), note: gist }]),
  );

/** All that a demo could link to in this build. */
export const getDemoLinks = memo(async (): Promise<Links> => {
  const links = getRuleLinks();
  for (const name of TRACED_NAMES) {
    const href = (await Promise.all(pageNames(name).map(hrefForName))).find(Boolean);
    if (href) links[name] = { href };
  }
  const apis = await getApis();
  for (const [name, { id, note }] of Object.entries(CHECK_PAGES)) {
    if (apis.some((api) => api.id === id)) links[name] = { href: withBase(apiPath(id)), note };
  }
  return links;
});
