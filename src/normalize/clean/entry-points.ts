import { ENTRY_POINTS } from '../link/unique-names.ts';
import { allProse, type Log, type Page, quote } from '../page.ts';
import { eachElement, isElement, plainText } from '../tree.ts';

/** The first word of the kind of driver in an address such as `…/driverentry-of-ide-controller-minidriver`. */
function driverKind(entryPoint: string, href: string): string | undefined {
  return new RegExp(`/${entryPoint}-of-([a-z]+)`, 'i').exec(href)?.[1];
}

/** Unlinks an entry point that leads to the article on a kind of driver which the page never mentions. */
export function unlinkForeignEntryPoints(page: Page, log: Log): void {
  const prose = allProse(page);
  eachElement(prose, (parent) => {
    if (!parent.children.some((child) => isElement(child, 'a'))) return;
    parent.children = parent.children.flatMap((child) => {
      if (!isElement(child, 'a') || !/-of-/.test(String(child.properties.href))) return [child];
      const [label, href] = [plainText(child), String(child.properties.href)];
      const kind = ENTRY_POINTS.has(label) ? driverKind(label, href) : undefined;
      if (!kind || new RegExp(`\\b${kind}\\b`, 'i').test(plainText(prose))) return [child];
      const message = `The link ${quote(label)} to ${quote(href)} is about another kind of driver, and is shown as text.`;
      log.repaired('wrong-link', child.hints?.line ?? 1, message);
      return child.children;
    });
  });
}
