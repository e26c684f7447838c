import { describedUsage, SIMPLE_DIRECTION } from '../../model/sal.ts';
import type { Entry, Log, Page } from '../page.ts';
import { plainText } from '../tree.ts';

const ONLY_DIRECTION = new RegExp(String.raw`^\[((?:in|out|optional|[, /])+|${SIMPLE_DIRECTION})\] `);
const STATED_DIRECTION = new RegExp(String.raw`^(?:\w+ )?\[((?:in|out)[a-z, /]*|${SIMPLE_DIRECTION})\]`, 'i');

/** A direction that opens the text is not repeated beside the same one in the entry's heading. */
function dropRepeatedDirection({ blocks: [opening], direction, optional }: Entry, log: Log): void {
  const start = opening?.tagName === 'p' ? opening.children[0] : undefined;
  if (!opening || start?.type !== 'text') return;
  const [lead, annotation] = ONLY_DIRECTION.exec(start.value) ?? [];
  const stated = describedUsage(annotation ?? '');
  if (!lead || stated.direction !== direction || (stated.optional && !optional)) return;
  log.removed(plainText(opening));
  start.value = start.value.slice(lead.length);
}

/** Newer pages often state a parameter's direction at the start of its text: `[in] A handle…`, `[_In_] …`, `hDevice [in]`. */
export function readStatedDirections(page: Page, log: Log): void {
  for (const parameter of page.parameters.filter(({ direction }) => !direction)) {
    const opening = plainText(parameter.blocks[0] ?? []).slice(0, 100);
    const annotation = STATED_DIRECTION.exec(opening)?.[1];
    if (annotation) Object.assign(parameter, describedUsage(annotation));
  }
  for (const entry of [...page.parameters, ...page.members]) dropRepeatedDirection(entry, log);
}
