// Leads on from an address whose anchor is on another page of the list.
import { pageWith } from './moved-anchors.ts';

function follow(): void {
  const link = location.hash ? pageWith(document, decodeURIComponent(location.hash.slice(1))) : undefined;
  if (link) location.replace(link.href + location.hash);
}

addEventListener('hashchange', follow);
follow();
