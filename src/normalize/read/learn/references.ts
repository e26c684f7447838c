// Links whose address is defined on a line of its own. The Markdown parser sees a page in pieces, and so cannot join them.
import { outsideCode } from '../../markup/set-aside.ts';

/** Only a real address makes a definition: `[in]: Handle` is prose. */
const DEFINITION =
  /^ {0,3}\[([^[\]]{1,200})\]:\s*<?((?:https?:|[#/.])[^\s>]+|[^\s>]+\.(?:md|png|jpe?g|gif)(?:#[^\s>]*)?)>?(?:\s+["'(].*["')])?\s*$/i;
const REFERENCE = /(?<!\\)\[((?:[^[\]\\]|\\.){1,300})\](?:\[([^[\]]{0,200})\]|(?![([]))/g;

export function parseDefinition(line: string): [label: string, address: string] | undefined {
  const [, label, address = ''] = DEFINITION.exec(line) ?? [];
  return label ? [label.toLowerCase(), address] : undefined;
}

export function withInlineLinks(line: string, addresses: Map<string, string>): string {
  return outsideCode(line, (text) =>
    text.replace(REFERENCE, (written, label: string, reference?: string) => {
      const address = addresses.get((reference || label).toLowerCase());
      return address ? `[${label}](${address})` : written;
    }),
  );
}
