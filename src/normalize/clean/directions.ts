import type { Entry, Log, Page } from '../page.ts';
import { readAnnotations } from '../signature/declarator.ts';
import { plainText } from '../tree.ts';

/** A direction that opens the text is not repeated beside the same one in the entry's heading. */
function dropRepeatedDirection({ blocks: [opening], direction, optional }: Entry, log: Log): void {
  const start = opening?.tagName === 'p' ? opening.children[0] : undefined;
  if (!opening || start?.type !== 'text') return;
  const [lead, annotation] = /^\[((?:in|out|optional|[, /])+|_(?:In|Out|Inout)_(?:opt_)?)\] /.exec(start.value) ?? [];
  const stated = readAnnotations(annotation ?? '');
  if (!lead || stated.direction !== direction || (stated.optional && !optional)) return;
  log.removed(plainText(opening));
  start.value = start.value.slice(lead.length);
}

/** Newer pages often state a parameter's direction at the start of its text: `[in] A handle…`, `[_In_] …`, `hDevice [in]`. */
export function readStatedDirections(page: Page, log: Log): void {
  for (const parameter of page.parameters.filter(({ direction }) => !direction)) {
    const opening = plainText(parameter.blocks[0] ?? []).slice(0, 100);
    const annotation = /^(?:\w+ )?\[((?:in|out)[a-z, /]*|_(?:In|Out|Inout)_(?:opt_)?)\]/i.exec(opening)?.[1];
    if (annotation) Object.assign(parameter, readAnnotations(annotation));
  }
  for (const entry of [...page.parameters, ...page.members]) dropRepeatedDirection(entry, log);
}
