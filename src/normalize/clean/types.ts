import type { Page } from '../page.ts';
import { plainText } from '../tree.ts';

/** Win32 pages open an entry's text with its type: `Type: HANDLE`. A signature, where there is one, overrules it. */
export function readStatedTypes(page: Page): void {
  for (const entry of [...page.parameters, ...page.members].filter(({ type }) => !type)) {
    const opening = plainText(entry.blocks[0] ?? []).slice(0, 200);
    const type = /^Type: ?((?:(?:const|struct|unsigned|signed) )*[A-Za-z_]\w*(?: ?\*)*(?: ?\[\w*\])?)$/.exec(
      opening,
    )?.[1];
    if (type) entry.type = type.replace(/ ?(\*+)/, ' $1');
  }
}
