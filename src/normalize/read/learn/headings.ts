import { headingAnchor } from '../../../model/anchor.ts';
import type { NamedAnchor } from '../../link/anchors.ts';

const HEADING = /^(\s{0,3})(#{1,6})[ \t]+(.*)$/;
const ANCHOR_ELEMENT = /<(span|a)\s(?![^<>]*href=["'][^"'])[^<>]{0,1000}?(?:\/>|>(?:([^<]{0,500})<\/\1>)?)/gi;
const ANCHOR_NAME = /<[a-z]+\s(?:[^<>]{0,200}\s)?(?:id|name)=["']?([^"'<>\s]{1,300})|\{#([\w-]{1,300})\}\s*$/gi;
const FRAGMENT = /(?<=\]\(#|href="#)[^\s)"]+/g;
const TAB = /^\[(.+)\]\(#tab\/[^)]*\)$/;
const UNDERLINE = /^(?:={3,}|-{3,})\s*$/;
const MAX_UNDERLINED_LENGTH = 100;

/** The names of the anchors that a line sets. */
export function anchorNames(line: string): string[] {
  return /(?:id|name)=|\{#/i.test(line)
    ? Array.from(line.matchAll(ANCHOR_NAME), ([, id, mark]) => id ?? mark ?? '')
    : [];
}

export function withoutAnchors(text: string): string {
  return text
    .replace(ANCHOR_ELEMENT, '$2')
    .replace(/<\/span>|\{#[\w-]+\}\s*$/gi, '')
    .trim();
}

/** The `#` form of a heading that is marked by the line under it, as older pages do. */
export function underlinedHeading(before: string, line: string, after: string): string | undefined {
  if (!UNDERLINE.test(after) || before.trim()) return undefined;
  const title = withoutAnchors(line);
  const isTitle = /^[\w*\\][^|]*[^.;|]$/.test(title) && title.length <= MAX_UNDERLINED_LENGTH && !/^\s|^\* /.test(line);
  return isTitle ? `${after[0] === '=' ? '#' : '##'} ${line}` : undefined;
}

/** Takes the anchors out of headings, and puts each tab one level below the heading that its group stands under. */
export function headingTidier(): (line: string) => string {
  let level = 1;
  return (line) => {
    const [, indent, marks, written = ''] = HEADING.exec(line) ?? [];
    if (!marks) return line;
    const title = withoutAnchors(written);
    const tab = TAB.exec(title)?.[1];
    if (tab) return `${indent}${'#'.repeat(Math.min(Math.max(level + 1, 3), 6))} ${tab.trim()}`;
    if (!title) return '';
    level = marks.length;
    return title === written.trim() ? line : `${indent}${marks} ${title}`;
  };
}

/** A heading's anchors are gone, so links to them within the page name the heading itself, unless it has a namesake. */
export function relinkToHeadings(lines: string[], prose: number[], anchors: NamedAnchor[]): void {
  if (anchors.length === 0) return;
  const slugAt = (index: number): string | undefined => {
    const title = HEADING.exec(lines[index] ?? '')?.[3];
    return title && !/[<[&]/.test(title) ? headingAnchor(title.replaceAll('\\', '')) : undefined;
  };
  const uses = Map.groupBy(prose, slugAt);
  const slugs = new Map(anchors.map(({ name, line }) => [name.toLowerCase(), slugAt(line - 1)]));
  for (const index of prose) {
    lines[index] = (lines[index] ?? '').replace(FRAGMENT, (name) => {
      const slug = slugs.get(name.toLowerCase());
      return slug && uses.get(slug)?.length === 1 ? slug : name;
    });
  }
}
