// A declaration as one more copy of its API, with the comments beside it as its prose.
import { posix } from 'node:path';
import type { Declaration } from '../../declarations/facts.ts';
import type { ApiKind } from '../../model/record.ts';
import { settleSummary } from '../clean/summary.ts';
import type { Copy } from '../merge/copy.ts';
import { type Entry, emptyPage, Log, type Page } from '../page.ts';
import { plainText } from '../tree.ts';
import type { Chosen } from './choose.ts';
import { entryBlocks, isAbout, proseOf } from './comments/index.ts';

const BARE_NUMBER = /^\W*(?:0x[\da-f]+|\d+)\W*$/i;

export function kindOf({ kind, syntax }: Declaration): ApiKind {
  const isClass = kind === 'interface' && /^class\b/.test(syntax);
  return isClass ? 'class' : kind;
}

const declaredIn = ({ parameters, members }: Declaration): NonNullable<Declaration['parameters' | 'members']> =>
  parameters ?? members ?? [];

/** What the comment on the whole declaration says. */
export function outlineOf(declaration: Declaration, log: Log): Page {
  const { name, comment, line } = declaration;
  const { entries, deprecated, ...prose } = proseOf(
    comment && isAbout(comment, declaration) ? comment : undefined,
    line,
    log,
  );
  // Many comments have the name for a heading.
  if (plainText(prose.description.slice(0, 1)).replace(/\W+$/, '') === name) prose.description.shift();
  const page: Page = { ...emptyPage({ header: '', name, kind: kindOf(declaration) }), ...prose };
  page[declaration.members ? 'members' : 'parameters'] = entries;
  if (deprecated.length > 0) page.notices.push({ kind: 'deprecated', blocks: deprecated });
  settleSummary(page, log);
  return page;
}

export function declaredCopy({ source, file, declaration }: Chosen, frameworks: Page['frameworks'] = []): Copy {
  const log = new Log();
  const page = { ...outlineOf(declaration, log), frameworks };
  const entries = declaration.members ? page.members : page.parameters;
  const listed = new Map(entries.map((entry) => [entry.name, entry]));
  const { line } = declaration;
  for (const { name, comment } of declaredIn(declaration)) {
    // A bare number is a mask or an offset that somebody once counted.
    const blocks = comment && !BARE_NUMBER.test(comment.text) ? entryBlocks(comment, line, log) : [];
    if (blocks.length > 0 && listed.has(name)) (listed.get(name) as Entry).blocks.push(...blocks);
    else if (blocks.length > 0) entries.push({ name, line, blocks });
  }
  const value = posix.basename(file).toLowerCase();
  page.requirements.push({ key: 'header', label: 'Header', value, line, from: 'header' });
  return { source, file, log, page, parts: [] };
}
