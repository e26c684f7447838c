import type { Node } from '../tree.ts';

const keys = new WeakMap<Node, string>();

/** What a node says, whatever its spacing and markup. */
export function textKey(node: Node): string {
  // `replace` would give a chain of pieces, one a word, and the kept keys would hold all of them.
  if (node.type !== 'element') return node.type === 'text' ? node.value.split(/\s+/).join('') : '';
  if (node.tagName === 'img') return `\u0001${node.properties.src}`;
  if (node.tagName !== 'p') return node.children.map(textKey).join('');
  let key = keys.get(node);
  if (key === undefined) {
    key = node.children.map(textKey).join('');
    keys.set(node, key);
  }
  return key;
}

/** Letters and digits only, for comparing text whose punctuation may be markup. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}
