import type { Element } from 'hast';
import { encodeMarks } from '../../markup/html.ts';
import {
  childElements,
  classesOf,
  findAll,
  isElement,
  isHeading,
  type Node,
  plainText,
  verbatimText,
} from '../../tree.ts';

/** A block as a source would have it, and the line of the saved file that it starts on. */
export interface Piece {
  text: string;
  line: number;
}

const WRAPPERS = new Set(['div', 'section', 'main', 'article', 'header', 'body', 'center']);
const BLOCKS = /^(?:p|ul|ol|dl|table|blockquote|aside|pre|h\d|hr|details|figure)$/;
const ALERT_CLASSES = new Set(['alert', 'note', 'tip', 'important', 'caution', 'warning']);
const KEPT_ATTRIBUTES = new Set(['href', 'src', 'alt', 'colspan', 'rowspan', 'start']);
/** All that HTML or Markdown could take for a mark. An underscore inside a word is none. */
const MARK = /[&<>"*`[\]\\|\n]|(?<![a-z\d])_|:(?=::)/gi;

const escaped = (text: string): string => encodeMarks(text, MARK);

function isAlert(node: Element): boolean {
  return node.tagName === 'div' && classesOf(node).some((name) => ALERT_CLASSES.has(name));
}

/** The block that a node stands for, when it is only an anchor around a heading, a frame around code or an indent. */
function unwrapped(node: Node): Node {
  if (!isElement(node)) return node;
  const [inner] = node.tagName === 'table' ? findAll([node], 'pre') : childElements(node);
  if (!inner || !/^(?:a|table|dl)$/.test(node.tagName) || plainText(inner) !== plainText(node)) return node;
  if (inner.tagName === 'dd') return { ...inner, tagName: 'div' };
  if (isHeading(inner)) return { ...inner, children: [{ ...node, children: inner.children }] };
  return inner.tagName === 'pre' ? inner : node;
}

function anchorsIn(node: Element): string[] {
  const names = [node, ...findAll(node.children, 'a')].map(({ properties }) => properties.name ?? properties.id ?? '');
  return names.map(String).filter((name) => /^[\w.:-]+$/.test(name));
}

function languageOf(pre: Element): string {
  const classes = [pre, ...findAll([pre], 'code')].flatMap(classesOf);
  return classes.map((name) => /^lang(?:uage)?-([\w+#-]+)$/.exec(name)?.[1]).find(Boolean) ?? '';
}

/** Writes the content of a saved page as its source would have it. `address` is where the page was published. */
export class SourceWriter {
  readonly pieces: Piece[] = [];
  readonly #address: URL | null;

  constructor(address: string) {
    this.#address = URL.parse(address);
  }

  #absolute(href: string): string {
    const target = this.#address && !href.startsWith('#') ? URL.parse(href, this.#address.href) : null;
    if (!target) return href;
    return target.hash && target.pathname === this.#address?.pathname ? target.hash : target.href;
  }

  /** HTML on one line, so that nothing in it can start a Markdown block. */
  #html(node: Node, isInAlert = false): string {
    if (!isElement(node)) return escaped(verbatimText(node).replace(/\s+/g, ' '));
    const { tagName } = node;
    if (tagName === 'pre')
      return `<pre><code class="language-${languageOf(node)}">${escaped(verbatimText(node))}</code></pre>`;
    const label = isInAlert && tagName === 'p' ? verbatimText(node).trim() : '';
    if (ALERT_CLASSES.has(label.toLowerCase())) return `<p><strong>${label}</strong></p>`;
    const alert = isAlert(node);
    const content = node.children.map((child) => this.#html(child, alert)).join('');
    if (tagName === 'q') return `“${content}”`;
    if (tagName === 'span' || !/^[a-z]+\d?$/.test(tagName)) return content;
    const attributes = Object.entries(node.properties)
      .filter(([name]) => KEPT_ATTRIBUTES.has(name))
      .map(([name, value]) => ` ${name}="${escaped(name === 'href' ? this.#absolute(String(value)) : String(value))}"`);
    const opening = `<${tagName}${alert ? ' class="alert"' : attributes.join('')}>`;
    return /^(?:br|hr|img|col|wbr)$/.test(tagName) ? opening : `${opening}${content}</${tagName}>`;
  }

  #block(node: Element): string {
    const level = Number(/^h(\d)$/.exec(node.tagName)?.[1]);
    const words = level || node.tagName === 'pre' ? verbatimText(node) : '';
    const anchors = level ? anchorsIn(node).map((name) => `<a name="${name}"></a>`) : [];
    if (level)
      return `${'#'.repeat(level)} ${anchors.join('')}${words.replace(/\s+/g, ' ').replaceAll('<', '&lt;').trim()}`;
    if (node.tagName !== 'pre' || /```|^#{2,3} -/m.test(words)) return this.#html(node);
    return `\`\`\`${languageOf(node)}\n${words.trimEnd()}\n\`\`\``;
  }

  write(nodes: Node[]): void {
    let loose = '';
    const endLoose = (): void => {
      if (loose.trim()) this.pieces.push({ text: `<p>${loose}</p>`, line: 0 });
      loose = '';
    };
    for (const node of nodes.map(unwrapped)) {
      if (!isElement(node) || !(WRAPPERS.has(node.tagName) || BLOCKS.test(node.tagName))) loose += this.#html(node);
      else {
        endLoose();
        if (WRAPPERS.has(node.tagName) && !isAlert(node)) this.write(node.children);
        else this.pieces.push({ text: this.#block(node), line: node.hints?.line ?? 0 });
      }
    }
    endLoose();
  }
}
