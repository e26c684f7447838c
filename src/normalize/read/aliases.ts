import { isType, type Page, shortName } from '../page.ts';
import type { Metadata } from './metadata.ts';

const NAME_KEYS = ['req.typenames', 'api_name', 'apiname', 'req.alt-api', 'f1_keywords', 'ms.keywords'];

function identifiers(text: string): string[] {
  return text.match(/[A-Za-z_]\w*/g) ?? [];
}

/**
 * Other names that the header gives. Headers leak from page to page, so a name counts only when it is visibly
 * derived from the page's own, or, for a callback's role, when the summary uses it too.
 */
export function metadataAliases(page: Page, metadata: Metadata): string[] {
  const value = (key: string): string => metadata.get(key)?.value ?? '';
  const candidates = new Set(NAME_KEYS.flatMap((key) => identifiers(value(key))));
  if (isType(page.kind)) {
    const stem = page.name.replace(/^tag_?/, '');
    return ['', 'P', 'LP', 'PC', 'LPC'].map((prefix) => prefix + stem).filter((name) => candidates.has(name));
  }
  if (page.kind === 'callback') {
    const formerName = /(\w+)\.htm/.exec(value('old-location').slice(0, 400))?.[1]?.toLowerCase();
    const named = [...identifiers(page.summary), ...candidates].find(
      (word) => word.toLowerCase() === formerName && page.summary.includes(word),
    );
    return named && /[a-z\d][A-Z]|_/.test(named) ? [named] : [];
  }
  // A Win32 function is called by its name without the A or W.
  const neutral = /^(\w+)[AW]$/.exec(shortName(page.name))?.[1];
  return neutral && page.kind === 'function' && value('req.unicode-ansi') && candidates.has(neutral) ? [neutral] : [];
}
