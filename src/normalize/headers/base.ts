import type { Declaration } from '../../declarations/facts.ts';
import type { Differences } from '../../model/declared.ts';
import { allProse, type Page } from '../page.ts';
import { plainText } from '../tree.ts';

const INHERITS = /\b(\w+) (?:interface |class )?(?:inherits|derives|is derived) from (?:the )?([A-Z]\w+)/g;

/** Present when the page says that an interface inherits from another than the header does. */
export function otherBase(page: Page, { name, base }: Declaration): Differences['base'] {
  if (!base) return undefined;
  const statements = [...plainText(allProse(page)).matchAll(INHERITS)];
  const stated = statements.flatMap(([, subject, other = '']) => (subject === name ? other : []));
  return stated[0] && !stated.includes(base) ? { described: stated[0], declared: base } : undefined;
}
