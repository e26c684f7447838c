import type { Element } from 'hast';
import { type Block, childElements, codeBlock, type Node } from '../tree.ts';

const C_NAMES = /^(?:c|h|cpp|c\+\+|cxx|syntax|managedcplusplus|idl)?$/;

function languageOf(declared: string, code: string): string {
  if (!C_NAMES.test(declared)) return declared.replace('#', 'sharp').replace(/[^a-z\d-]/g, '') || 'text';
  if (!declared && /^\s*<[\w?]/.test(code)) return 'xml';
  // The sources call nearly all code C++; it is C unless it shows otherwise.
  return /\w::\w|^[ \t]*(?:class|template|namespace|public:)/m.test(code) ? 'cpp' : 'c';
}

function codeText(nodes: Node[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'element') return node.tagName === 'br' ? '\n' : codeText(node.children);
      return node.type === 'text' ? node.value : '';
    })
    .join('');
}

export function tidyCode(pre: Element): Block[] {
  const lines = codeText(pre.children)
    .split('\n')
    .map((line) => line.trimEnd());
  const code = lines
    .slice(Math.max(0, lines.findIndex(Boolean)))
    .join('\n')
    .trimEnd();
  const classes = (childElements(pre)[0]?.properties.className ?? []) as string[];
  const declared = classes.find((name) => name.startsWith('language-'))?.slice('language-'.length) ?? '';
  return code ? [codeBlock(code, languageOf(declared, code), pre.hints?.line)] : [];
}
