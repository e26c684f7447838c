import type { Page } from '../page.ts';
import { readAnnotations } from '../signature/declarator.ts';
import { plainText } from '../tree.ts';

/** Newer pages often state a parameter's direction at the start of its text: `[in] A handle…`, `hDevice [in]`. */
export function readStatedDirections(page: Page): void {
  for (const parameter of page.parameters.filter(({ direction }) => !direction)) {
    const opening = plainText(parameter.blocks[0] ?? []).slice(0, 100);
    const annotation = /^(?:\w+ )?\[((?:in|out)[a-z, /]*)\]/i.exec(opening)?.[1];
    if (annotation) Object.assign(parameter, readAnnotations(annotation));
  }
}
