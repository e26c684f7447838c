import { Anchors } from './anchors.ts';
import { nextTag } from './html.ts';
import { renderProse } from './prose.ts';

const HOME_SECTIONS = ['technologies', 'demos', 'reference', 'articles', 'guides', 'sources'];

/** Where the first heading after some text starts, outside any other element. */
function endOfLead(html: string): number {
  let depth = 0;
  for (let tag = nextTag(html, 0); tag; tag = nextTag(html, tag.end)) {
    if (tag.name === 'h2' && depth === 0 && tag.start > 0) return tag.start;
    if (!/^(?:br|hr|img|wbr|col)$/.test(tag.name)) depth += tag.closing ? -1 : 1;
  }
  return html.length;
}

/** A README is long, so only its start stands above the reference. */
export async function introductionView(html: string, base: string): Promise<{ lead: string; rest: string }> {
  const anchors = new Anchors();
  for (const id of HOME_SECTIONS) anchors.take(id);
  const rendered = await renderProse(html, { base, anchors, under: 1 });
  const end = endOfLead(rendered);
  return { lead: rendered.slice(0, end), rest: rendered.slice(end) };
}
