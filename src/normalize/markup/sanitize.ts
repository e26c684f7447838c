import type { Element, Properties } from 'hast';
import type { Log } from '../page.ts';
import { append, element, type Node, text, verbatimText } from '../tree.ts';
import { ACTIVE_TAGS } from './escape.ts';
import { MAX_DEPTH, nestedTooDeeply, parseFragment } from './html.ts';
import { isSafeAddress } from './safe-address.ts';

/** The allow-list: each tag that may stay, and what it becomes. Any other tag gives way to its content. */
const ALLOWED = new Map<string, string>([
  ...'p div blockquote pre ul ol li dl dt dd table caption tr th td h1 h2 h3 h4 h5 h6 a img br strong em code sub sup del'
    .split(' ')
    .map((name): [string, string] => [name, name]),
  ...Object.entries({ b: 'strong', i: 'em', var: 'em', cite: 'em', dfn: 'em', tt: 'code', kbd: 'code', samp: 'code' }),
  ...Object.entries({ s: 'del', strike: 'del', hr: 'div', center: 'div', section: 'div', figure: 'div' }),
  ...Object.entries({ figcaption: 'p', details: 'div', summary: 'p' }),
]);
/** Their content is code or styling, not prose. */
const OPAQUE = new Set(['script', 'style', 'svg', 'template', 'iframe']);

/** Parses HTML into a tree of allowed tags and attributes. Comments that hold a line number stay, as breaks. */
export function parseSanitized(html: string, firstLine: number, log: Log): Node[] {
  let line = firstLine;

  function properties(tagName: string, node: Element): Properties {
    const kept: Properties = {};
    for (const name in node.properties) {
      const value = String(node.properties[name]);
      const isAddress = tagName === 'a' ? name === 'href' || name === 'keywords' : tagName === 'img' && name === 'src';
      if (name.startsWith('on') || (isAddress && !isSafeAddress(value))) {
        const what = isAddress ? 'An address that is no web address' : 'An event handler';
        log.repaired('unsafe-content', line, `${what} was removed from <${node.tagName}>.`);
      } else if (isAddress)
        kept[tagName === 'a' ? 'href' : 'src'] = value.trim().replace(/^xref:"?(https?:[^"]*)"?$/, '$1');
      else if (name === 'alt' && tagName === 'img') kept.alt = value;
      // Classes only steer the tidying, which drops them.
      else if (name === 'className') kept.className = node.properties.className;
      else if (/^\d{1,3}$/.test(value)) {
        if (name === 'start' && tagName === 'ol') kept.start = Number(value);
        if (name === 'colspan' && value !== '1') kept.colSpan = Number(value);
        if (name === 'rowspan' && value !== '1') kept.rowSpan = Number(value);
      }
    }
    return kept;
  }

  function convert(nodes: Node[], depth: number): Node[] {
    if (depth > MAX_DEPTH) throw nestedTooDeeply(line);
    const result: Node[] = [];
    for (const node of nodes) {
      if (node.type === 'text') {
        result.push(text(node.value.replace(/[\u00a0\u202f]/g, ' ')));
        for (let at = node.value.indexOf('\n'); at >= 0; at = node.value.indexOf('\n', at + 1)) line++;
      } else if (node.type === 'comment') {
        if (/^\d+$/.test(node.value)) line = Number(node.value);
        result.push({ type: 'comment', value: String(line) });
      } else if (node.type === 'element') {
        if (ACTIVE_TAGS.has(node.tagName)) {
          log.repaired('unsafe-content', line, `A <${node.tagName}> element was removed.`);
          log.removed(verbatimText(node));
          if (OPAQUE.has(node.tagName)) continue;
        }
        const tagName = ALLOWED.get(node.tagName);
        const start = line;
        const kept = properties(tagName ?? '', node);
        const children = convert(node.children, depth + 1);
        if (tagName) result.push(element(tagName, children, kept, start));
        else append(result, children);
      }
    }
    return result;
  }

  return convert(parseFragment(html), 0);
}
