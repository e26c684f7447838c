import type { Element } from 'hast';
import type { RecordSource } from '../../model/record.ts';
import type { Anchors } from '../article.ts';
import { only } from '../lists.ts';
import { type LearnFamily, type Log, quote } from '../page.ts';
import { append, element, isHeading, type Node, plainText, text } from '../tree.ts';
import { parseAddress } from './address.ts';
import { anchorKey } from './anchors.ts';
import { isCodeWord } from './catalog.ts';
import { constantTarget } from './constants.ts';
import { idOfLabel, idsMeantBy, type LinkContext } from './context.ts';
import type { Place } from './documents.ts';
import { imageKey } from './images.ts';
import { pathOutside } from './repository.ts';
import { pageTarget, resolveLink, type Target } from './resolve.ts';
import { linkRules } from './rules.ts';
import { checkTarget } from './wrong-target.ts';

/** The file that a piece of prose came from. */
export interface Origin extends Place {
  /** The date of its source. */
  edition?: string;
  family?: LearnFamily;
  log: Log;
}

export function recordSource(
  { source, file, edition }: Origin,
  date: string | undefined,
  parts: string[],
): RecordSource {
  return { source, file, edition, date, parts };
}

/** No part of a path or a file's name. A member may follow, as in `KETTLE.Heat`. */
const IDENTIFIER = /(?<![\w\\/.:%$-])[A-Za-z_]\w{2,}(?:::\w+)?(?![\w\\]|\.(?![A-Z][a-z])\w|::)/g;

/** Resolves the links and images of one page, and links the API names in its text. */
export class Linker {
  /** The pages that this one links to. */
  readonly references = new Set<string>();
  /** What a link within the page can lead to. */
  private readonly anchors: Anchors;
  private readonly context: LinkContext;
  private readonly origins: Origin[];
  private readonly ownNames: Set<string>;
  private linkedInBlock = new Set<string>();
  private entryType?: string;

  /** `ownNames` are the page's parameters and members, which are no links even if an API has their name. */
  constructor(context: LinkContext, origins: Origin[], anchors: Anchors, ownNames: string[] = []) {
    this.context = context;
    this.anchors = anchors;
    this.origins = origins;
    this.ownNames = new Set(ownNames);
  }

  link(nodes: Node[]): Node[] {
    const linked: Node[] = [];
    for (const node of nodes) {
      if (node.type === 'text') append(linked, this.linkNames(node.value));
      else if (node.type !== 'element' || node.tagName === 'pre') linked.push(node);
      else if (node.tagName === 'img') linked.push(this.image(node));
      else if (node.tagName === 'a') {
        const target = this.target(node);
        const children = this.withImages(node.children);
        append(linked, target ? [element('a', children, { href: target.href })] : children);
      } else {
        if (node.tagName === 'p') this.linkedInBlock = new Set();
        linked.push({
          ...node,
          children: isHeading(node) ? this.withoutNewLinks(node.children) : this.link(node.children),
        });
      }
    }
    return linked;
  }

  /** Links the text of a parameter or member, whose C type can tell what a mislabelled link means. */
  linkEntry(nodes: Node[], type: string | undefined): Node[] {
    this.entryType = type;
    const linked = this.link(nodes);
    this.entryType = undefined;
    return linked;
  }

  /** Where a link leads; nothing if that is unknown, which is reported, or if it is this very page. */
  target(link: Element): Target | undefined {
    const origin = this.originOf(link);
    const href = String(link.properties.href);
    const label = plainText(link);
    let target = resolveLink(href, label, { ...this.context, family: origin.family, place: origin });
    const line = link.hints?.line ?? 1;
    if (target?.href.startsWith('#')) {
      const anchor = this.anchors[anchorKey(target.href)];
      target = anchor === undefined ? undefined : { href: `#${anchor || 'content'}` };
    }
    // Whether a file outside the source exists is not the source's to know.
    const mayBeFile = pathOutside(href, origin.file) && parseAddress(href, this.context.header).type !== 'page';
    if (target) target = checkTarget(target, label, { ...this.context, entryType: this.entryType }, origin.log, line);
    else if (!mayBeFile)
      origin.log.unrepaired('unresolved-link', line, `The link ${quote(label)} to ${quote(href)} has no known target.`);
    // A link to this very page is kept only when it names a part of it.
    return target?.id && !this.refer(target.id) && !target.href.includes('#') ? undefined : target;
  }

  /** The page that a bare name stands for. */
  named(label: string): Target | undefined {
    const id = idOfLabel(label, this.context);
    return id ? this.refer(id) : undefined;
  }

  /** The identifiers in C text that have a page. Of namesakes that the context leaves, one that its prose links to. */
  typeLinks(code: string): Record<string, string> {
    const links: [string, string][] = [];
    for (const word of new Set(code.match(/\b[A-Za-z_]\w*/g))) {
      const all = /[A-Z]/.test(word) && !this.ownNames.has(word) ? idsMeantBy(word, this.context) : [];
      const id = only(all) ?? only(all.filter((each) => this.references.has(each)));
      if (id && this.refer(id)) links.push([word, id]);
    }
    return Object.fromEntries(links);
  }

  /** The addresses of the compliance rules that have a page, if any has. */
  ruleLinks(rules = ''): Record<string, string> | undefined {
    const links = linkRules(rules, this.context.id, this.context.lookup).flatMap(([name, id]) => {
      const target = this.refer(id);
      return target ? [[name, target.href]] : [];
    });
    return links.length > 0 ? Object.fromEntries(links) : undefined;
  }

  private refer(id: string): Target | undefined {
    if (id === this.context.id) return undefined;
    this.references.add(id);
    this.linkedInBlock.add(id);
    return pageTarget(id);
  }

  private firstMention(word: string): Target | undefined {
    const [id, second] = idsMeantBy(word, this.context);
    if (id) return second || this.linkedInBlock.has(id) ? undefined : this.refer(id);
    if (this.linkedInBlock.has(word)) return undefined;
    this.linkedInBlock.add(word);
    return constantTarget(word, this.context);
  }

  /** A paragraph links each API and constant once. */
  private linkNames(value: string): Node[] {
    const nodes: Node[] = [];
    let position = 0;
    for (const { 0: word, index } of /\w[A-Z_]/.test(value) ? value.matchAll(IDENTIFIER) : []) {
      const target = isCodeWord(word) && !this.ownNames.has(word) ? this.firstMention(word) : undefined;
      if (!target) continue;
      if (index > position) nodes.push(text(value.slice(position, index)));
      nodes.push(element('a', [text(word)], { href: target.href }));
      position = index + word.length;
    }
    if (position < value.length) nodes.push(text(value.slice(position)));
    return nodes;
  }

  private withoutNewLinks(nodes: Node[]): Node[] {
    return nodes.flatMap((node) => (node.type === 'text' ? [node] : this.link([node])));
  }

  private withImages(nodes: Node[]): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (node.type !== 'element') return [node];
      const inner = node.tagName === 'img' ? this.image(node) : { ...node, children: this.withImages(node.children) };
      return inner.tagName === 'a' ? inner.children : [inner];
    });
  }

  /** An image of another site becomes a link, so that no request leaves this one. */
  private image(image: Element): Element {
    const origin = this.originOf(image);
    const src = String(image.properties.src ?? '');
    const alt = String(image.properties.alt ?? '');
    const { asset, refusal = 'It names no file.' } =
      this.context.lookup('image', imageKey(origin.source, origin.file, src)) ?? {};
    if (asset) return element('img', [], { src: `/assets/${asset}`, alt, loading: 'lazy' });
    if (/^https?:\/\//i.test(src)) return element('a', [text(alt ? `[Image: ${alt}]` : '[Image]')], { href: src });
    origin.log.unrepaired('missing-image', image.hints?.line ?? 1, `The image ${quote(src)} is not shown: ${refusal}`);
    return element('em', [text(alt ? `Picture not available: ${alt}` : 'Picture not available.')]);
  }

  private originOf(node: Element): Origin {
    return this.origins[node.hints?.copy ?? 0] as Origin;
  }
}
