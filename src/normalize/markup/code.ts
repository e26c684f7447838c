import type { Element } from 'hast';
import { type Block, childElements, classesOf, codeBlock, verbatimText } from '../tree.ts';

const C_NAMES = /^(?:c|h|cpp|c\+\+|cxx|syntax|managedcplusplus|idl)?$/;

function languageOf(declared: string, code: string): string {
  if (!C_NAMES.test(declared)) return declared.replace('#', 'sharp').replace(/[^a-z\d-]/g, '') || 'text';
  if (!declared && /^\s*<[\w?]/.test(code)) return 'xml';
  // The sources call nearly all code C++; it is C unless it shows otherwise.
  return /\w::\w|^[ \t]*(?:class|template|namespace|public:)/m.test(code) ? 'cpp' : 'c';
}

export function tidyCode(pre: Element): Block[] {
  const lines = verbatimText(pre)
    .split('\n')
    .map((line) => line.trimEnd());
  const code = lines
    .slice(Math.max(0, lines.findIndex(Boolean)))
    .join('\n')
    .trimEnd();
  const classes = classesOf(childElements(pre)[0]);
  const declared = classes.find((name) => name.startsWith('language-'))?.slice('language-'.length) ?? '';
  return code ? [codeBlock(code, languageOf(declared, code), pre.hints?.line)] : [];
}
