// Turns a record into the sections of its page, in reading order.

import { entryAnchor, headingAnchor } from '../../model/anchor.ts';
import { withCompactBuffers } from '../../model/buffers.ts';
import { olderRemarksNote, shownRequirements, twinNote } from '../../model/caveats.ts';
import { listsConstants } from '../../model/groups.ts';
import type { ApiRecord, Member, Parameter } from '../../model/record.ts';
import { hasTypeUses } from '../../model/relations.ts';
import { requirementRows } from '../../model/requirement-rows.ts';
import { type SectionPlace, sectionsAt } from '../../model/section-places.ts';
import { countReferrers } from '../collections/listing.ts';
import { Anchors, type OutlineEntry } from './anchors.ts';
import { linkIdentifiers } from './highlight/code.ts';
import { escapeHtml } from './html.ts';
import { apiPath, joinBase } from './paths.ts';
import { renderProse } from './prose.ts';
import { leadOf } from './record-text.ts';
import { signatureHtml } from './signature/index.ts';

/** A parameter or a member, ready to show. */
export interface EntryView
  extends Pick<Member, 'name' | 'value' | 'offset' | 'bits' | 'condition'>,
    Partial<Pick<Parameter, 'direction' | 'optional'>> {
  id: string;
  typeHtml?: string;
  html: string;
}

type Body =
  | { type: 'prose' | 'syntax'; html: string }
  | { type: 'entries'; entries: EntryView[] }
  | { type: 'methods'; html: string; methods: ApiRecord['methods'] }
  | { type: 'demo' | 'registered-by' | 'requirements' | 'see-also' | 'referenced-by' | 'sources' };

/** `caveat` is a sentence that stands before the body. */
export type SectionView = OutlineEntry & Body & { caveat?: string };

export interface ReferenceView {
  notices: ApiRecord['notices'];
  description: string;
  sections: SectionView[];
}

/** Other pages link to these, so no heading in the prose may take them. */
const FIXED_IDS =
  'syntax parameters members constants methods return-value registered-by remarks demo examples requirements see-also referenced-by sources';

export async function referenceView(record: ApiRecord, base: string, hasDemo: boolean): Promise<ReferenceView> {
  const anchors = new Anchors();
  for (const id of FIXED_IDS.split(' ')) anchors.take(id);
  const prose = (html: string, under: number, headings?: OutlineEntry[]): Promise<string> =>
    renderProse(html, { base, anchors, under, headings });
  const typeHref = (name: string): string | undefined => {
    const id = Object.hasOwn(record.typeLinks, name) ? record.typeLinks[name] : undefined;
    return id && id !== record.id ? joinBase(base, apiPath(id)) : undefined;
  };

  const entryViews = async (prefix: 'parameter' | 'member', entries: (Parameter | Member)[]): Promise<EntryView[]> => {
    const views: EntryView[] = [];
    for (const { description, type, ...entry } of entries) {
      const id = anchors.take(entryAnchor(prefix, entry.name));
      const typeHtml = type && linkIdentifiers(escapeHtml(type), typeHref);
      views.push({ ...entry, id, typeHtml, html: await prose(description, 2) });
    }
    return views;
  };
  const parameters = await entryViews('parameter', record.parameters);
  const members = await entryViews('member', record.members);

  const sections: SectionView[] = [];
  const add = (label: string, body: Body, children?: OutlineEntry[], id = headingAnchor(label)): void => {
    sections.push({ id, label, children, ...body });
  };
  const addEntries = (label: string, entries: EntryView[]): void => {
    const children = entries.map(({ id, name }) => ({ id, label: name }));
    if (entries.length > 0) add(label, { type: 'entries', entries }, children);
  };
  const addProse = async (label: string, html: string, id?: string): Promise<void> => {
    const headings: OutlineEntry[] = [];
    if (html.trim()) add(label, { type: 'prose', html: await prose(html, 2, headings) }, headings, id);
  };

  const methodTable = record.sections.find((section) => /^methods$/i.test(section.title));
  const addSections = async (place: SectionPlace): Promise<void> => {
    for (const section of sectionsAt(place, withCompactBuffers(record.sections))) {
      if (section !== methodTable)
        await addProse(section.title, section.html, anchors.take(headingAnchor(section.title)));
    }
  };

  const notices: ReferenceView['notices'] = [];
  for (const { kind, html } of record.notices) notices.push({ kind, html: await prose(html, 1) });
  const description = await prose(leadOf(record), 1);

  if (record.syntax) {
    const entries = new Map([...parameters, ...members].map(({ name, id }) => [name, `#${id}`]));
    add('Syntax', { type: 'syntax', html: await signatureHtml(record, { entries, typeHref }) });
  }
  await addSections('syntax');
  addEntries('Parameters', parameters);
  addEntries(listsConstants(record.kind) ? 'Constants' : 'Members', members);
  await addSections('entries');

  // A source's own table of methods and the list of method pages make one section that names each method once.
  const methods = record.methods.filter(({ id }) => !methodTable?.html.includes(`href="${apiPath(id)}`));
  if (methodTable || methods.length > 0) {
    add('Methods', { type: 'methods', html: await prose(methodTable?.html ?? '', 2), methods });
  }

  await addProse('Return value', record.returns);
  if (record.registeredBy) add('Registered by', { type: 'registered-by' });
  await addSections('body');
  await addProse('Remarks', record.remarks);
  if (hasDemo) add('Demo', { type: 'demo' });
  await addProse('Examples', record.examples);
  if (requirementRows(shownRequirements(record)).length > 0) add('Requirements', { type: 'requirements' });
  await addSections('requirements');
  if (record.seeAlso.length > 0) add('See also', { type: 'see-also' });
  if (countReferrers(record) > 0)
    add(hasTypeUses(record) ? 'Where it is used' : 'Referenced by', { type: 'referenced-by' }, [], 'referenced-by');
  if (record.sources.length > 0) add('Sources', { type: 'sources' });
  const caveats = new Map([
    ['syntax', twinNote(record)],
    ['remarks', olderRemarksNote(record)],
  ]);
  return { notices, description, sections: sections.map((each) => ({ ...each, caveat: caveats.get(each.id) })) };
}
