import type { Element } from 'hast';
import { append, type Block, classesOf, element, isElement, isHeading, isInline, type Node, textOf } from '../tree.ts';
import { toAlert } from './alerts.ts';
import { tidyCode } from './code.ts';
import { tidyInline } from './inline.ts';
import { tidyTable } from './tables.ts';

function holdsBlock(node: Node): boolean {
  return node.type === 'element' && node.children.some((child) => !isInline(child) || holdsBlock(child));
}

/** An inline element that was never closed keeps what precedes its first block; the rest moves out. */
function hoistBlocks(nodes: Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element' || !isInline(node) || !holdsBlock(node)) return [node];
    const children = hoistBlocks(node.children);
    const end = children.findIndex((child) => !isInline(child));
    return [{ ...node, children: children.slice(0, end) }, ...children.slice(end)];
  });
}

/** A blank line in the middle of a sentence is no paragraph break. */
function continuesSentence(before: Node[], after: Node | undefined): boolean {
  if (after?.type !== 'text' || !/^\s*[a-z]+[ ,.]/.test(after.value)) return false;
  return /\S \S.*[a-z,]\s*$/.test(textOf(before.slice(-3)).slice(-80));
}

/** Groups the stray children of a list under the item before them. */
function groupItems(nodes: Node[], itemTags: string[], strayTag: string): Element[] {
  const items: Element[] = [];
  for (const node of nodes) {
    const last = items.at(-1);
    if (isElement(node) && itemTags.includes(node.tagName)) items.push({ ...node, children: [...node.children] });
    else if (last?.tagName === strayTag) last.children.push({ type: 'comment', value: '' }, node);
    else items.push(element(strayTag, [node]));
  }
  return items;
}

function tidyItems(node: Element, itemTags: string[], strayTag: string): Element[] {
  // Loose text and inline elements between items belong together.
  const children: Node[] = [];
  let loose: Element | undefined;
  for (const child of node.children) {
    if (!isInline(child)) {
      loose = undefined;
      children.push(child);
    } else if (loose) loose.children.push(child);
    else {
      loose = element('div', [child]);
      children.push(loose);
    }
  }
  return groupItems(children, itemTags, strayTag)
    .map((item) => element(item.tagName, toBlocks(item.children, item.hints?.line ?? node.hints?.line ?? 1)))
    .filter((item) => item.children.length > 0);
}

function tidyDefinitions(list: Element): Block[] {
  const items = tidyItems(list, ['dt', 'dd'], 'dd');
  const terms = items.filter((item) => item.tagName === 'dt').length;
  if (terms === 0 || terms === items.length) {
    const blocks = items.flatMap((item) => item.children as Block[]);
    const [first] = blocks;
    if (terms > 0 && first?.tagName === 'p') first.hints = { ...first.hints, term: true };
    return blocks;
  }
  // HTML wants a term first and a definition last.
  const start = items.findIndex((item) => item.tagName === 'dt');
  const end = Math.max(start, items.findLastIndex((item) => item.tagName === 'dd') + 1);
  const contentOf = (part: Element[]): Block[] => part.flatMap((item) => item.children as Block[]);
  const middle = end > start ? [element('dl', items.slice(start, end), {}, list.hints?.line)] : [];
  return [...contentOf(items.slice(0, start)), ...middle, ...contentOf(items.slice(end))];
}

function tidyBlock(node: Element, line: number): Block[] {
  const { tagName } = node;
  if (tagName === 'pre') return tidyCode(node);
  if (tagName === 'table') return tidyTable(node, (nodes) => toBlocks(nodes, line));
  if (tagName === 'dl') return tidyDefinitions(node);
  if (tagName === 'ul' || tagName === 'ol') {
    const items = tidyItems(node, ['li'], 'li');
    const { start } = node.properties;
    return items.length > 0 ? [element(tagName, items, start && start !== 1 ? { start } : {}, line)] : [];
  }
  const blocks = toBlocks(node.children, line);
  const [first] = blocks;
  if (!first) return [];
  if (tagName === 'blockquote') return toAlert(blocks, line) ?? [element('blockquote', blocks, {}, line)];
  if (classesOf(node).includes('alert')) return toAlert(blocks, line, 'note') ?? blocks;
  if (first.tagName !== 'p') return blocks;
  if (isHeading(node)) first.tagName = tagName;
  else if (classesOf(node).includes('cce_message')) first.hints = { line, notice: true };
  else if (tagName === 'dt') first.hints = { line, term: true };
  return blocks;
}

/** Turns sanitized soup into clean blocks: every run of text in a paragraph, no wrapper and nothing empty. */
export function toBlocks(soup: Node[], firstLine: number): Block[] {
  const blocks: Block[] = [];
  const nodes = hoistBlocks(soup);
  let run: Node[] = [];
  let line = firstLine;
  let looseItems: Element | undefined;

  const endRun = (): void => {
    const children = run.length > 0 ? tidyInline(run) : [];
    run = [];
    if (children.length === 0) return;
    blocks.push(element('p', children, {}, line));
    looseItems = undefined;
  };

  nodes.forEach((node, index) => {
    if (node.type === 'comment') {
      if (continuesSentence(run, nodes[index + 1])) run.push(node);
      else {
        endRun();
        line = Number(node.value) || line;
      }
    } else if (node.type !== 'element' || isInline(node)) run.push(node);
    else {
      endRun();
      line = node.hints?.line ?? line;
      const tidied = tidyBlock(node, line);
      if (tidied.length === 0) return;
      if (node.tagName !== 'li') {
        append(blocks, tidied);
        looseItems = undefined;
      } else if (looseItems) looseItems.children.push(element('li', tidied));
      else {
        looseItems = element('ul', [element('li', tidied)], {}, line);
        blocks.push(looseItems);
      }
    }
  });
  endRun();
  return blocks;
}
