// Sends a Microsoft Learn path or an API's name, put after the site's address, to its page.
import { withBase } from '../base.ts';
import { certainHit, findNames } from '../search/match.ts';
import { hrefOf, loadNames } from '../search/names.ts';
import { mountPanel } from '../search/panel.ts';
import { parseQuery } from '../search/query.ts';

const NAMES_SUGGESTED = 10;

const base = withBase('/');
const path = location.pathname.startsWith(base) ? location.pathname.slice(base.length) : location.pathname;
const query = parseQuery(/^\/?404(\.html|\/)?$/.test(path) ? '' : `/${path}`);

const panel = document.querySelector<HTMLElement>('.search-panel');
const input = panel?.querySelector('input');
if (panel && input) {
  input.value = query.name;
  mountPanel(panel, { names: NAMES_SUGGESTED });
}

loadNames().then(
  ({ terms }) => {
    const hit = certainHit(findNames(terms, query), query);
    if (!hit) return;
    const target = new URL(hrefOf(hit), location.href);
    // Learn's section anchors, such as #remarks, are the same here.
    target.hash ||= location.hash;
    // A page that the index lists but the server lacks would come back here without end.
    if (target.pathname !== location.pathname) location.replace(target);
  },
  () => {
    // The panel tells the reader.
  },
);
