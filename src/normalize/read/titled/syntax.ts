import { type Page, shortName } from '../../page.ts';
import { append, type Block, childElements, classesOf, plainText, textOf } from '../../tree.ts';

/** A short line before a form of the syntax, such as "Kernel mode". */
const MAX_LABEL_LENGTH = 60;
const C_LANGUAGES = new Set(['c', 'cpp', 'text']);
const LANGUAGE_OF_KIND: Partial<Record<Page['kind'], string>> = {
  command: 'dbgcmd',
  directive: 'inf',
  section: 'inf',
  instruction: 'hlsl',
  element: 'xml',
};

/** The language of a code block, unless it is C. */
function languageOf(block: Block): string | undefined {
  const [className] = classesOf(childElements(block)[0]);
  const language = block.tagName === 'pre' ? className?.replace('language-', '') : undefined;
  return C_LANGUAGES.has(language ?? 'c') ? undefined : language;
}

function codeOf(block: Block): string {
  return block.tagName === 'pre' ? textOf(block).trimEnd() : plainText(block);
}

/** Code, or a table of one cell, which is how shader pages frame their syntax and has become a paragraph by now. */
function isFramed(block: Block, lines: string[]): boolean {
  if (block.tagName !== 'p') return block.tagName === 'pre';
  return /^\s*(?:\||<(?:table|tr|td)\b)/i.test(lines[(block.hints?.line ?? 0) - 1] ?? '');
}

function isLabel(block: Block | undefined): block is Block {
  if (!block || !/^(?:p|h\d)$/.test(block.tagName)) return false;
  const words = plainText(block);
  return words.length <= MAX_LABEL_LENGTH && !/[.\]]$/.test(words);
}

/** Makes the forms the page's syntax, and gives back the other blocks. Several forms keep their labels. */
function takeForms(page: Page, blocks: Block[], candidates: Block[]): Block[] {
  const [first] = candidates;
  if (!first) return blocks;
  const forms = new Set(candidates.filter((block) => languageOf(block) === languageOf(first)));
  const language = LANGUAGE_OF_KIND[page.kind] ?? languageOf(first);
  const taken = new Set(forms);
  const parts = blocks.flatMap((block, index) => {
    if (!forms.has(block)) return [];
    const label = blocks[index - 1];
    if (candidates.length === 1 || !isLabel(label) || forms.has(label)) return [codeOf(block)];
    taken.add(label);
    return [`${page.kind === 'command' ? '' : '// '}${plainText(label)}\n${codeOf(block)}`];
  });
  page.syntax = { code: [...new Set(parts)].join('\n\n'), line: first.hints?.line ?? 1 };
  page.language = language;
  return blocks.filter((block) => !taken.has(block));
}

/** Reads a syntax section, and gives back what is not syntax. */
export function takeSyntax(page: Page, blocks: Block[], lines: string[]): Block[] {
  const framed = blocks.filter((block) => isFramed(block, lines));
  return takeForms(page, blocks, framed);
}

function showsUse(page: Page, code: string): boolean {
  const names = [page.name, ...page.aliases].map((name) => shortName(name).split(' ')[0]?.toLowerCase() ?? '');
  const lowerCase = code.toLowerCase();
  if (page.kind === 'section') return code.startsWith('[');
  return names.some((name) => lowerCase.includes(page.kind === 'command' ? name.replace(/^.*\.(?=\w)|^!/, '') : name));
}

/** Many families put their syntax in the opening text, with no heading: the first code, if it has the API's name. */
export function liftSyntax(page: Page, lines: string[]): void {
  const blocks = page.description;
  const start = blocks.findIndex((block) => isFramed(block, lines));
  const first = blocks[start];
  const leadIn = plainText(blocks[start - 1] ?? []);
  if (!first || !showsUse(page, codeOf(first)) || /\b(?:example|sample)\b/i.test(leadIn)) return;

  const forms = [first];
  let end = start + 1;
  for (let next = end; next < blocks.length; next++) {
    const block = blocks[next] as Block;
    if (isFramed(block, lines) && showsUse(page, codeOf(block))) {
      forms.push(block);
      end = next + 1;
    } else if (next > end || !isLabel(block) || /example/i.test(plainText(block))) break;
  }
  page.description = takeForms(page, blocks.slice(0, end), forms);
  const after = blocks.slice(end);
  // A sentence that announces the syntax has to stay just before it.
  if (leadIn.endsWith(':')) page.remarks = [...after, ...page.remarks];
  else append(page.description, after);
}
