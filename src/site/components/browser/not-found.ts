// Sends a Microsoft Learn path or an API's name, put after the site's address, to its page.

import { find } from '../../search/find/index.ts';
import { mountPanel } from '../../search/panel.ts';
import { parseQuery } from '../../search/query.ts';
import { resultOf } from '../../search/result.ts';
import { withIndex } from '../../search/site-index.ts';
import { withBase } from '../../views/base.ts';

const NAMES_SUGGESTED = 10;

const base = withBase('/');
const path = location.pathname.startsWith(base) ? location.pathname.slice(base.length) : location.pathname;
const address = /^\/?404(\.html|\/)?$/.test(path) ? '' : `/${path}`;

const panel = document.querySelector<HTMLElement>('.search-panel');
const input = panel?.querySelector('input');
if (panel && input) {
  input.value = parseQuery(address).name;
  mountPanel(panel, { names: NAMES_SUGGESTED });
}

withIndex(async (reader) => {
  const { certain } = await find(reader, address, NAMES_SUGGESTED);
  if (!certain) return;
  const target = new URL(withBase((await resultOf(reader, certain)).path), location.href);
  // Learn's section anchors, such as #remarks, are the same here.
  target.hash ||= location.hash;
  // A page that the index lists but the server lacks would come back here without end.
  if (target.pathname !== location.pathname) location.replace(target);
}).catch(() => {
  // The panel tells the reader.
});
