// The sections of a technology's page.
import type { Technology } from '../../model/technology.ts';
import type { Header } from '../collections/apis.ts';
import { Anchors, type OutlineEntry } from './anchors.ts';
import { escapeHtml } from './html.ts';
import { apiListHtml, sectionHtml } from './lists.ts';
import { cutIntoPages } from './paging.ts';
import { headerSlug } from './paths.ts';
import { renderProse } from './prose.ts';

export interface TechnologyView {
  headings: Partial<Record<'articles' | 'headers' | 'overview' | 'strays' | 'sources', OutlineEntry>>;
  /** Of its overview and its APIs in other headers. */
  pages: string[];
}

/** The lists of articles and headers stand above on every page. */
const ROOM = 140_000;

export async function technologyView(technology: Technology, headers: Header[], base: string): Promise<TechnologyView> {
  const anchors = new Anchors();
  const heading = (isShown: boolean, id: string, label: string): OutlineEntry | undefined =>
    isShown ? { id: anchors.take(id), label } : undefined;
  const headings = {
    articles: heading(technology.contents.length > 0, 'articles', 'Articles'),
    headers: heading(technology.headers.length > 0, 'headers', 'Headers'),
    overview: heading(technology.overview !== '', 'overview', 'Overview'),
    strays: heading(technology.apis.length > 0, 'in-other-headers', 'In other headers'),
    sources: heading(technology.sources.length > 0, 'sources', 'Sources'),
  };
  const strayIds = Map.groupBy(technology.apis, headerSlug);
  const strays = headers.map(({ slug, name, apis }) => {
    const own = strayIds.has(slug) ? apis.filter(({ id }) => strayIds.get(slug)?.includes(id)) : [];
    return own.length > 0 ? `<h3 id="${anchors.take(`in-${slug}`)}">${escapeHtml(name)}</h3>${apiListHtml(own)}` : '';
  });
  const overview = await renderProse(technology.overview, { base, anchors, under: 2 });
  const sections = [
    headings.overview && sectionHtml(headings.overview, overview),
    headings.strays && sectionHtml(headings.strays, strays.join('')),
  ];
  return { headings, pages: cutIntoPages(sections.join(''), ROOM) };
}
