import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { classesOf, findTags, isFurniture, isTag, textIn } from './dom.ts';

/** A block as a source would have it, and the line of the saved file that it starts on. */
export interface Piece {
  text: string;
  line: number;
}

const WRAPPERS = new Set(['div', 'section', 'main', 'article', 'header', 'body']);
const BLOCKS = /^(?:p|ul|ol|dl|table|blockquote|aside|pre|h\d|hr|details|figure)$/;
const ALERT_CLASSES = new Set(['alert', 'note', 'tip', 'important', 'caution', 'warning']);
const KEPT_ATTRIBUTES = new Set(['href', 'src', 'alt', 'colspan', 'rowspan', 'start']);
/** All that HTML or Markdown could take for a mark. An underscore inside a word is none. */
const MARK = /[&<>"*`[\]\\|\n]|(?<![a-z\d])_|:(?=::)/gi;

function escaped(text: string): string {
  return text.replace(MARK, (mark) => `&#${mark.charCodeAt(0)};`);
}

function isAlert(node: Html.Element): boolean {
  return node.tagName === 'div' && classesOf(node).some((name) => ALERT_CLASSES.has(name));
}

function isAlertLabel(node: Html.Element): boolean {
  const parent = node.parentNode;
  const isInAlert = node.tagName === 'p' && parent !== null && 'tagName' in parent && isAlert(parent);
  return isInAlert && ALERT_CLASSES.has(textIn(node).trim().toLowerCase());
}

function languageOf(pre: Html.Element): string {
  const classes = [pre, ...findTags(pre, 'code')].flatMap(classesOf);
  return classes.map((name) => /^lang(?:uage)?-([\w+#-]+)$/.exec(name)?.[1]).find(Boolean) ?? '';
}

/** Writes the content of a saved page as its source would have it. `address` is where the page was published. */
export class SourceWriter {
  readonly pieces: Piece[] = [];
  readonly #address: URL | null;

  constructor(address: string | undefined) {
    this.#address = URL.parse(address ?? '');
  }

  #absolute(href: string): string {
    const target = this.#address && !href.startsWith('#') ? URL.parse(href, this.#address.href) : null;
    if (!target) return href;
    return target.hash && target.pathname === this.#address?.pathname ? target.hash : target.href;
  }

  /** HTML on one line, so that nothing in it can start a Markdown block. */
  #html(node: Html.ChildNode): string {
    if (!isTag(node)) return escaped(textIn(node).replace(/\s+/g, ' '));
    if (isFurniture(node)) return '';
    const { tagName } = node;
    if (tagName === 'pre')
      return `<pre><code class="language-${languageOf(node)}">${escaped(textIn(node))}</code></pre>`;
    if (isAlertLabel(node)) return `<p><strong>${textIn(node).trim()}</strong></p>`;
    const content = node.childNodes.map((child) => this.#html(child)).join('');
    if (tagName === 'span' || !/^[a-z]+\d?$/.test(tagName)) return content;
    const attributes = node.attrs
      .filter(({ name }) => KEPT_ATTRIBUTES.has(name))
      .map(({ name, value }) => ` ${name}="${escaped(name === 'href' ? this.#absolute(value) : value)}"`);
    const opening = `<${tagName}${isAlert(node) ? ' class="alert"' : attributes.join('')}>`;
    return /^(?:br|hr|img|col|wbr)$/.test(tagName) ? opening : `${opening}${content}</${tagName}>`;
  }

  #block(node: Html.Element): string {
    const level = Number(/^h(\d)$/.exec(node.tagName)?.[1]);
    const words = level || node.tagName === 'pre' ? textIn(node) : '';
    if (level) return `${'#'.repeat(level)} ${words.replace(/\s+/g, ' ').replaceAll('<', '&lt;').trim()}`;
    if (node.tagName !== 'pre' || /```|^#{2,3} -/m.test(words)) return this.#html(node);
    return `\`\`\`${languageOf(node)}\n${words.trimEnd()}\n\`\`\``;
  }

  write(nodes: Html.ChildNode[]): void {
    let loose = '';
    const endLoose = (): void => {
      if (loose.trim()) this.pieces.push({ text: `<p>${loose}</p>`, line: 0 });
      loose = '';
    };
    for (const node of nodes) {
      if (!isTag(node) || !(WRAPPERS.has(node.tagName) || BLOCKS.test(node.tagName))) loose += this.#html(node);
      else if (!isFurniture(node)) {
        endLoose();
        if (WRAPPERS.has(node.tagName) && !isAlert(node)) this.write(node.childNodes);
        else this.pieces.push({ text: this.#block(node), line: node.sourceCodeLocation?.startLine ?? 0 });
      }
    }
    endLoose();
  }
}
