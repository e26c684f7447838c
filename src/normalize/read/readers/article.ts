import { clip } from '../../../model/labels.ts';
import { withoutFeedback } from '../../clean/furniture.ts';
import { anchorKey, identifyHeadings } from '../../link/anchors.ts';
import { parseMarkup } from '../../markup/index.ts';
import { type Log, Rejection } from '../../page.ts';
import { type Block, plainText } from '../../tree.ts';
import { readDate } from '../dates.ts';
import type { Metadata } from '../metadata.ts';
import type { RawFile, Reading } from '../reader.ts';
import { statedTechnology } from '../technology.ts';

/** The keys that say what a page is about. The others serve Microsoft's publishing. */
const SUBJECT_KEY = /^(?:ms\.(?:service|subservice|prod|technology|topic)|tech\.root|product|keywords)$/;
const MAX_SUBJECT_LENGTH = 500;

/** Whether the file has a title of its own: in its header, or as its opening heading. */
export function hasTitle({ metadata, lines, bodyStart }: RawFile): boolean {
  const opening = lines.find((line, index) => index >= bodyStart && line.trim() && !line.startsWith('<!--'));
  return Boolean(metadata.get('title')?.value) || /^ {0,3}# +[^\s[]/.test(opening ?? '');
}

function subjectOf(metadata: Metadata): Record<string, string> {
  const stated = [...metadata].filter(([key, { value }]) => value && SUBJECT_KEY.test(key));
  return Object.fromEntries(stated.map(([key, { value }]) => [key, value.slice(0, MAX_SUBJECT_LENGTH)]));
}

/** The first heading is the title when it is of the first level. Any later one of that level starts a section. */
function splitTitle(blocks: Block[]): { heading?: Block; body: Block[] } {
  const first = blocks.find(({ tagName }) => /^h[12]$/.test(tagName));
  const heading = first?.tagName === 'h1' ? first : undefined;
  const body = blocks.filter((block) => block !== heading);
  return { heading, body: body.map((block) => (block.tagName === 'h1' ? { ...block, tagName: 'h2' } : block)) };
}

/** Any page with a title that no other reader took. */
export function readArticle(file: RawFile, log: Log): Reading | undefined {
  if (!hasTitle(file)) return undefined;
  const { metadata, lines, bodyStart } = file;
  const value = (key: string): string => metadata.get(key)?.value ?? '';
  const parsed = parseMarkup(lines.slice(bodyStart), bodyStart + 1, log);
  const { heading, body } = splitTitle(parsed.flatMap((block) => withoutFeedback(block, log)));
  const title = plainText(heading ?? []) || value('title');
  if (!title) return undefined;
  if (!heading && body.length === 0) throw new Rejection('The file has a metadata header and no text.', bodyStart);
  log.removed(title);
  const article = {
    title,
    summary: value('description') || clip(plainText(body.find(({ tagName }) => tagName === 'p') ?? [])),
    date: readDate(metadata, log),
    hasHeader: metadata.size > 0,
    metadata: subjectOf(metadata),
    technology: statedTechnology(metadata),
    formerIds: [value('ms.assetid'), value('uid')].filter(Boolean).map((id) => id.toLowerCase()),
    blocks: body,
    anchors: { [anchorKey(title)]: '', ...identifyHeadings(body, file.anchors) },
  };
  return { type: 'article', article };
}
