import { parseDocument } from '../../markup/html.ts';
import type { Log } from '../../page.ts';
import { findAll, type Node } from '../../tree.ts';
import { withoutFurniture } from './furniture.ts';
import { type Piece, SourceWriter } from './markup.ts';

const DOCUMENT_START = /^\s*(?:(?:<!--[^>]{0,2000}>|<\?xml[^>]{0,200}>)\s*){0,5}<(?:!doctype html|html)\b/i;
/** Learn publishes a source's metadata as `<meta>` tags, among many of its own. */
const SOURCE_KEY =
  /^(?:uid|description|ms\.(?:date|topic|assetid)|old-location|api_(?:name|location)|topic_type|req\.[\w-]+)$/;

function headerLines(document: Node[]): string[] {
  const tags = findAll(document, 'meta').map(({ properties: { name = '', content = '' } }) => ({
    key: String(name).toLowerCase(),
    value: String(content).replace(/\s+/g, ' '),
  }));
  const fields = [...Map.groupBy(tags, ({ key }) => key)].filter(([key]) => SOURCE_KEY.test(key));
  const lines = fields.map(([key, values]) => {
    const value = values.map((each) => each.value).join(', ');
    // Under its own key, the UID would announce the dialect of the source.
    return `${key === 'uid' ? 'source-uid' : key}: '${value.replaceAll("'", "''")}'`;
  });
  return ['---', 'saved: html', ...lines, '---'];
}

/** Puts each piece on its own line of the saved file where there is room, so that flaws point to it. */
function laidOut(header: string[], pieces: Piece[]): string {
  const parts = [header.join('\n')];
  let lastLine = header.length;
  for (const { text, line } of pieces) {
    const gap = Math.max(2, line - lastLine);
    parts.push('\n'.repeat(gap), text);
    lastLine += gap + text.split('\n').length - 1;
  }
  return `${parts.join('')}\n`;
}

/** A web page that a browser saved, as Markdown with a metadata header. Nothing for any other text. */
export function fromSavedHtml(text: string, log: Log): string | undefined {
  if (!DOCUMENT_START.test(text)) return undefined;
  const document = parseDocument(text);
  const holders = ['main', 'article', 'body'].flatMap((name) => findAll(document, name).slice(0, 1));
  const content = holders.find((holder) => findAll(holder.children, 'h1').length > 0);
  if (!content) return undefined;

  const canonical = findAll(document, 'link').find((link) => String(link.properties.rel) === 'canonical');
  const writer = new SourceWriter(String(canonical?.properties.href ?? ''));
  writer.write(withoutFurniture(content.children));
  const title = writer.pieces.findIndex((piece) => piece.text.startsWith('# '));
  if (title < 0) return undefined;
  log.repaired('page-furniture', 1, 'The menus, buttons and scripts around the saved page were dropped.');
  return laidOut(headerLines(document), writer.pieces.slice(title));
}
