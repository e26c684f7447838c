import { headingAnchor } from '../../model/anchor.ts';
import type { Anchors, OutlineEntry } from './anchors.ts';
import { diagramFrame, isDiagram } from './diagrams.ts';
import { parseBlock } from './highlight/blocks.ts';
import { codeFrame, highlighted } from './highlight/code.ts';
import { contentOf, nextTag, openTag, parseAttributes, type Tag, textOf } from './html.ts';
import { isRootRelative, joinBase } from './paths.ts';

export interface ProseOptions {
  base: string;
  anchors: Anchors;
  /** The level of the heading that the prose stands under. */
  under: number;
  /** Receives the headings directly below that level, and below a page's title their subheadings too. */
  headings?: OutlineEntry[];
}

const ALERT_TITLES = new Map(
  ['Note', 'Tip', 'Important', 'Caution', 'Warning'].map((title) => [title.toLowerCase(), title]),
);

function link(tag: Tag, base: string): string {
  const attributes = parseAttributes(tag);
  const href = attributes.get('href');
  if (href && isRootRelative(href)) attributes.set('href', joinBase(base, href));
  return openTag('a', attributes);
}

/** An image on another server is not loaded, since no request may leave the site. */
function image(tag: Tag, base: string, insideLink: boolean): string {
  const attributes = parseAttributes(tag);
  const src = attributes.get('src') ?? '';
  const alt = attributes.get('alt') ?? '';
  if (isRootRelative(src)) {
    return openTag('img', attributes.set('src', joinBase(base, src)).set('alt', alt).set('loading', 'lazy'));
  }
  const label = (alt || 'Image').replaceAll('<', '&lt;');
  return /^https?:/i.test(src) && !insideLink ? `<a href="${src}">${label}</a>` : label;
}

function alert(tag: Tag): string {
  const name = parseAttributes(tag).get('class') ?? '';
  const kind = ALERT_TITLES.has(name) ? name : 'note';
  return `<div class="alert ${kind}" role="note"><p class="alert-title">${ALERT_TITLES.get(kind)}</p>`;
}

/** Fits a record's prose into a page: base path, highlighted code, scrolling tables, headings with anchors. */
export async function renderProse(html: string, options: ProseOptions): Promise<string> {
  const { base, anchors, under, headings } = options;
  /** The source levels of the headings in force. Their count sets the level shown, so that none is skipped. */
  let levels: number[] = [];
  let insideLink = false;
  let output = '';
  let position = 0;
  for (let tag = nextTag(html, 0); tag; tag = nextTag(html, position)) {
    output += html.slice(position, tag.start);
    position = tag.end;
    const written = html.slice(tag.start, tag.end);
    if (tag.name === 'a') {
      insideLink = !tag.closing;
      output += tag.closing ? written : link(tag, base);
    } else if (tag.name === 'table') {
      output += tag.closing ? '</table></div>' : `<div class="table" tabindex="0">${written}`;
    } else if (tag.name === 'aside') {
      output += tag.closing ? '</div>' : alert(tag);
    } else if (tag.closing) {
      output += written;
    } else if (tag.name === 'img') {
      output += image(tag, base, insideLink);
    } else if (tag.name === 'th' && html.startsWith('</th>', position)) {
      output += `<td${tag.attributes}></td>`;
      position += '</th>'.length;
    } else if (tag.name === 'pre') {
      const { inner, end } = contentOf(html, tag);
      const block = parseBlock(inner);
      output += isDiagram(block.language) ? diagramFrame(block.code, base) : codeFrame(await highlighted(block));
      position = end;
    } else if (/^h[1-6]$/.test(tag.name)) {
      const { inner, end } = contentOf(html, tag);
      const level = Number(tag.name[1]);
      levels = [...levels.filter((above) => above < level), level];
      const label = textOf(inner).trim();
      const id = anchors.take(parseAttributes(tag).get('id') ?? headingAnchor(label));
      if (levels.length === 1) headings?.push({ id, label, ...(under === 1 && { children: [] }) });
      if (levels.length === 2) headings?.at(-1)?.children?.push({ id, label });
      const name = `h${Math.min(under + levels.length, 6)}`;
      const content = inner.includes('<a ')
        ? await renderProse(inner, options)
        : `<a href="#${id}">${await renderProse(inner, options)}</a>`;
      output += `<${name} id="${id}">${content}</${name}>`;
      position = end;
    } else {
      output += written;
    }
  }
  return output + html.slice(position);
}
