import { type Block, element, isElement, type Node, plainText, text } from '../tree.ts';
import { tidyInline } from './inline.ts';

const LABEL = /^(?:\[!)?(note|tip|important|caution|warning)s?\s*[:\]]?$/i;
const MARKER = /^\[!(note|tip|important|caution|warning)s?\]/i;

/** Splits a leading `[!NOTE]` or bold "Note" off a paragraph. */
function splitLabel(paragraph: Block | undefined): { kind: string; rest: Node[] } | undefined {
  if (paragraph?.tagName !== 'p') return undefined;
  const [first, ...others] = paragraph.children;
  if (first?.type === 'text') {
    const marker = MARKER.exec(first.value);
    return marker?.[1] ? { kind: marker[1], rest: [text(first.value.slice(marker[0].length)), ...others] } : undefined;
  }
  const kind = isElement(first, 'strong') ? LABEL.exec(plainText(first))?.[1] : undefined;
  if (!kind) return undefined;
  const [next, ...later] = others;
  return { kind, rest: next?.type === 'text' ? [text(next.value.replace(/^\s*:/, '')), ...later] : others };
}

/** An alert, when the blocks start with an alert's label or `fallback` names a kind. */
export function toAlert(blocks: Block[], line: number | undefined, fallback?: string): Block[] | undefined {
  const label = splitLabel(blocks[0]);
  const kind = label?.kind.toLowerCase() ?? fallback;
  if (!kind) return undefined;
  const opening = label ? tidyInline(label.rest) : [];
  const content = [...(opening.length > 0 ? [element('p', opening, {}, line)] : []), ...blocks.slice(label ? 1 : 0)];
  return content.length > 0 ? [element('aside', content, { className: [kind] }, line)] : [];
}
