// Fits a rendered page to a docset. Prose has every `<` escaped, so these patterns meet only the site's own markup.
import { textOf } from '../../../site/views/html.ts';
import { OFFLINE_BASE, withRelativeAddresses } from './addresses.ts';
import { CAN_RUN_SCRIPTS } from './scripts.ts';

const NEEDS_SERVER = [
  /<dialog id="search-dialog".*?<\/dialog>/s,
  new RegExp(`<form [^>]*action="${OFFLINE_BASE}search/".*?</form>`, 'gs'),
  /<p class="search-hints".*?<\/p>/s,
  /<a class="(?:open-search|as-markdown)".*?<\/a>/gs,
  /<link rel="(?:canonical|sitemap|alternate|modulepreload)"[^>]*>/g,
];

const MODULE_SCRIPT = /<script type="module" src="([^"]+)"><\/script>/g;
/** Shows the controls that need a script. */
const SCRIPTS_FLAG = 'document.documentElement.className="js"';
const CONTENTS_ITEM = /(<h2\b[^>]*>)(.*?<\/h2>)|(<div id="(parameter|member)-[^>]*>\s*<dt>)(.*?<\/a>)/gs;

function dashAnchor(type: string, labelHtml: string): string {
  const name = encodeURIComponent(textOf(labelHtml).trim().toWellFormed());
  return `<a name="//apple_ref/cpp/${type}/${name}" class="dashAnchor"></a>`;
}

/** Dash makes a page's table of contents from these anchors. */
function withContentsAnchors(html: string): string {
  let memberType = 'Field';
  return html.replace(CONTENTS_ITEM, (_item, heading, title, entry, prefix, name) => {
    if (!heading) return entry + dashAnchor(prefix === 'member' ? memberType : 'Parameter', name) + name;
    memberType = heading.includes('id="constants"') ? 'Constant' : 'Field';
    return heading + dashAnchor('Section', title) + title;
  });
}

/** The addresses of a page's module scripts, from the site's root. */
export function scriptsOf(html: string): string[] {
  return Array.from(html.matchAll(MODULE_SCRIPT), ([, src = '']) => src.slice(OFFLINE_BASE.length));
}

export function titleOf(html: string): string {
  return textOf(/<h1\b.*?<\/h1>/s.exec(html)?.[0] ?? '').trim();
}

export function offlinePage(html: string, file: string, files: Set<string>): string {
  const standalone = NEEDS_SERVER.reduce((rest, part) => rest.replace(part, ''), html)
    .replace(MODULE_SCRIPT, '<script defer src="$1"></script>')
    .replace(/<noscript>(.*?)<\/noscript>/gs, '<div class="without-scripts">$1</div>')
    .replace(SCRIPTS_FLAG, `if(${CAN_RUN_SCRIPTS})$&`);
  return withRelativeAddresses(withContentsAnchors(standalone), file, files);
}
