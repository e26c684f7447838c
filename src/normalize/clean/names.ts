import { type Log, type Page, shortName } from '../page.ts';
import { ownType } from '../signature/declarations.ts';
import type { Signature } from '../signature/index.ts';
import { plainText } from '../tree.ts';

/** The ANSI and Unicode forms of a neutral name. On the page of one form, the other is another API. */
function characterForms({ name, requirements }: Page): string[] {
  const listed: string[] =
    requirements.find(({ key }) => key === 'unicodeAnsi')?.value.match(/\w+(?= \((?:Unicode|ANSI)\))/gi) ?? [];
  return listed.includes(name) && /[AW]$/.test(name) ? [] : listed;
}

/** Settles the kind and the other names from what the page itself shows. */
export function settleNames(page: Page, _log: Log, signature: Signature): void {
  const opening = plainText(page.description.find((block) => block.tagName === 'p') ?? []);
  if (page.kind === 'struct' && /^\s*(?:typedef\s+)?union\b/.test(ownType(page.syntax?.code ?? '', page.name)))
    page.kind = 'union';
  // A tag that the interface compiler made up names nothing; the typedef does.
  if (page.name.startsWith('MIDL_')) page.name = signature.names.find((name) => !name.includes('MIDL_')) ?? page.name;
  const role =
    page.kind === 'callback' ? /\b(Evt[A-Z]\w+) (?:event )?callback/.exec(opening.slice(0, 120))?.[1] : undefined;
  // A signature that does not have the page's name is another API's, and so are its names.
  const stem = shortName(page.name)
    .replace(/^tag_?/, '')
    .toLowerCase();
  const isOwn = page.kind === 'callback' || signature.names.some((name) => name.toLowerCase().includes(stem));
  // `PCALLDOWN Name;` gives a function's type, which others have too.
  const isTyped = page.titled && page.kind === 'function';
  const declared = isOwn && !isTyped ? signature.names.filter((name) => /[A-Z]/.test(name)) : [];
  const names = [
    ...page.aliases,
    ...characterForms(page),
    page.tag,
    role,
    ...(page.kind === 'callback' && declared[0] !== page.name ? [] : declared),
  ];
  page.aliases = [...new Set(names)].filter((name) => name !== undefined).filter((name) => name !== page.name);
}
