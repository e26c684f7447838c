import type { Properties } from 'hast';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';
import { MAX_NESTING } from '../limits.ts';
import { type Log, Rejection } from '../page.ts';
import { append, element, type Node, text } from '../tree.ts';
import { ACTIVE_TAGS } from './escape.ts';
import { isSafeAddress } from './safe-address.ts';
import { treeAdapter } from './tree-adapter.ts';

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
const OPAQUE = new Set(['script', 'style', 'svg', 'template']);

function rawText(node: Html.ChildNode): string {
  if ('value' in node) return node.value;
  return 'childNodes' in node ? node.childNodes.map(rawText).join('') : '';
}

/** Parses HTML into a tree of allowed tags and attributes. Comments that hold a line number stay, as breaks. */
export function parseSanitized(html: string, firstLine: number, log: Log): Node[] {
  let line = firstLine;

  function properties(tagName: string, node: Html.Element): Properties {
    const kept: Properties = {};
    for (const { name, value } of node.attrs) {
      const isAddress = tagName === 'a' ? name === 'href' || name === 'keywords' : tagName === 'img' && name === 'src';
      if (name.startsWith('on') || (isAddress && !isSafeAddress(value))) {
        const what = isAddress ? 'An address that is no web address' : 'An event handler';
        log.repaired('unsafe-content', line, `${what} was removed from <${node.tagName}>.`);
      } else if (isAddress)
        kept[tagName === 'a' ? 'href' : 'src'] = value.trim().replace(/^xref:"?(https?:[^"]*)"?$/, '$1');
      else if (name === 'alt' && tagName === 'img') kept.alt = value;
      // Classes only steer the tidying, which drops them.
      else if (name === 'class') kept.className = value.toLowerCase().split(/\s+/);
      else if (/^\d{1,3}$/.test(value)) {
        if (name === 'start' && tagName === 'ol') kept.start = Number(value);
        if (name === 'colspan' && value !== '1') kept.colSpan = Number(value);
        if (name === 'rowspan' && value !== '1') kept.rowSpan = Number(value);
      }
    }
    return kept;
  }

  function convert(nodes: Html.ChildNode[], depth: number): Node[] {
    if (depth > MAX_NESTING * 4) {
      throw new Rejection(`The markup is nested deeper than the limit of ${MAX_NESTING} levels.`, line);
    }
    const result: Node[] = [];
    for (const node of nodes) {
      if ('value' in node) {
        result.push(text(node.value.replace(/[\u00a0\u202f]/g, ' ')));
        for (let at = node.value.indexOf('\n'); at >= 0; at = node.value.indexOf('\n', at + 1)) line++;
      } else if ('data' in node) {
        if (/^\d+$/.test(node.data)) line = Number(node.data);
        result.push({ type: 'comment', value: String(line) });
      } else if ('tagName' in node) {
        if (ACTIVE_TAGS.has(node.tagName)) {
          log.repaired('unsafe-content', line, `A <${node.tagName}> element was removed.`);
          log.removed(rawText(node));
          if (OPAQUE.has(node.tagName) || node.tagName === 'iframe') continue;
        }
        const tagName = ALLOWED.get(node.tagName);
        const start = line;
        const kept = properties(tagName ?? '', node);
        const children = convert(node.childNodes, depth + 1);
        if (tagName) result.push(element(tagName, children, kept, start));
        else append(result, children);
      }
    }
    return result;
  }

  // A whole document, because parse5 takes quadratic time to move a fragment's nodes.
  const root = parse(`<!doctype html><body>${html}`, { treeAdapter }).childNodes[1] as Html.Element;
  return convert((root.childNodes[1] as Html.Element).childNodes, 0);
}
