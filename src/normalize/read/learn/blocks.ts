// Learn's blocks, as the plain Markdown or HTML that says the same.
import { encodeMarks } from '../../markup/html.ts';
import { outsideCode } from '../../markup/set-aside.ts';

const NO_LOC = /:::\s?no-loc text=(["'])(.{0,2000}?)\1\s*:::/gi;
const IMAGE = /:::\s?image\s(.{1,3000}?):::/gi;
/** A line that only opens or closes a block: `::: zone pivot="c"`, `:::row-end:::`. */
const MARK_LINE = /^([\s>]*):::\s?([a-z][a-z-]*)((?:\s+[\w-]+=(?:"[^"]*"|'[^']*'))*)\s*(?::::)?\s*$/;
const VIDEO = /^[\s>]*\[!video\s+(\S+?)\s*\]\s*$/i;
/** An alert whose author left out the quote mark, or added a second `!`. */
const LOOSE_ALERT = /^(\s*)(?:> ?)?\[!(note|tip|important|caution|warning)!?\]/i;
const XREF = /<xref:([^\s<>]{1,600})>/g;
const VIDEO_PLAYER = 'https://learn-video.azurefd.net/vod/player?id=';

/** The value of one attribute of a `:::` block. */
export function attribute(attributes: string, name: string): string | undefined {
  const match = new RegExp(`(?:^|\\s)${name}=(?:"(.*?)"|'(.*?)')(?=\\s+[\\w-]+=|\\s*$)`, 'i').exec(attributes);
  return match?.[1] ?? match?.[2];
}

/** Safe in an attribute, in a table's cell and from Markdown. */
const asHtml = (value: string): string => encodeMarks(value, /["<>|*`[\]\\]/g);

function imageTag(_directive: string, attributes: string): string {
  const [source, alt] = ['source', 'alt-text'].map((name) => asHtml(attribute(attributes, name) ?? ''));
  return `<img src="${source}" alt="${alt}">`;
}

function videoLink(address: string): string {
  return `<a href="${asHtml(/^[\da-f-]{36}$/i.test(address) ? VIDEO_PLAYER + address : address)}">Watch the video</a>`;
}

/** Text for some versions or readers only keeps its condition, and shows where that ends. Layout marks just go. */
function markLine(name: string, attributes: string): string {
  if (name === 'video') return videoLink(attribute(attributes, 'source') ?? '');
  if (name === 'moniker-end' || name === 'zone-end') return '</blockquote>';
  if (name !== 'moniker' && name !== 'zone') return '';
  const condition = ['range', 'pivot', 'target'].map((key) => attribute(attributes, key)).find(Boolean) ?? '';
  const label = condition && `<p><strong>For ${name === 'moniker' ? 'version ' : ''}${asHtml(condition)}</strong></p>`;
  return `<blockquote class="zone">${label}`;
}

/** `<xref:System.String*?displayProperty=name>` is labelled with the name alone. */
function xrefLink(_link: string, target: string): string {
  const name = target.replace(/[?#].*/, '').replace(/(?:\*|%2A|%60\d)$/i, '');
  return `<a href="xref:${asHtml(name)}">${asHtml(name.replace(/^n[a-z]:\w+\./i, ''))}</a>`;
}

export function withoutBlockMarks(line: string): string {
  const video = VIDEO.exec(line)?.[1];
  if (video) return videoLink(video);
  if (LOOSE_ALERT.test(line) && !/^\s*>\s*\[!\w+\]/.test(line))
    return withoutBlockMarks(line.replace(LOOSE_ALERT, '$1> [!$2]'));
  if (!line.includes(':::') && !line.includes('<xref:')) return line;
  const plain = outsideCode(line, (text) =>
    text.replace(NO_LOC, '$2').replace(IMAGE, imageTag).replace(XREF, xrefLink),
  );
  const [, indent, name, attributes = ''] = MARK_LINE.exec(plain) ?? [];
  return name ? indent + markLine(name, attributes) : plain;
}
