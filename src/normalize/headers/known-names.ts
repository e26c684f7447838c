// The names that a project's own headers declare, by which its pages are recognized.
import { join } from 'node:path';
import type { Declaration, Declarations } from '../../declarations/facts.ts';
import { readHeaders } from '../../declarations/index.ts';
import { stampOf } from '../../system/stamp.ts';
import { digest, Store } from '../../system/store.ts';
import type { KnownName } from '../read/declared/clues.ts';
import type { Source } from '../sources/open.ts';
import { kindOf } from './copy.ts';
import { headerFiles } from './files.ts';
import { kitsAmong } from './read.ts';

function knownAs(name: string, declaration: Declaration): KnownName {
  const entries = (declaration.parameters ?? declaration.members ?? []).map((entry) => entry.name);
  return { name, kind: kindOf(declaration), entries };
}

/** The members that point to functions, which callers know by the member's name, where that has one type only. */
function tableEntries(declarations: Declaration[]): KnownName[] {
  const callbacks = new Map(declarations.filter(({ kind }) => kind === 'callback').map((each) => [each.name, each]));
  const entries = declarations.flatMap(({ members = [] }) =>
    members.flatMap(({ name, type = '' }): KnownName[] => {
      const callback = callbacks.get(type.replace(/ ?\*$/, ''));
      return callback ? [{ ...knownAs(name, callback), kind: 'function', declaredAs: callback.name }] : [];
    }),
  );
  const namesakes = [...Map.groupBy(entries, ({ name }) => name).values()];
  return namesakes.flatMap((all) =>
    new Set(all.map(({ declaredAs }) => declaredAs)).size === 1 ? all.slice(0, 1) : [],
  );
}

/** Of namesakes the last counts: a declaration beats a macro, and that beats a table's entry. */
function namesIn({ headers, declaredIn }: Declarations): KnownName[] {
  const declarations = headers.flatMap(declaredIn);
  const isMacro = ({ kind }: Declaration): number => Number(kind === 'macro' || kind === 'constant');
  const ordered = declarations.toSorted((first, second) => isMacro(second) - isMacro(first));
  const tags = ordered.flatMap((each) => (each.aliases ?? []).map((alias) => knownAs(alias, each)));
  const plainTags = tags.filter(({ name }) => !name.startsWith('_'));
  return [...tableEntries(declarations), ...plainTags, ...ordered.map((each) => knownAs(each.name, each))];
}

/** A kit is left out: it declares nearly every word, and reading all of it takes minutes. */
export async function knownNames(sources: Source[], cacheFolder: string | undefined): Promise<KnownName[]> {
  const kits = kitsAmong(sources);
  const files = headerFiles(sources.filter((source) => source.include !== 'preset' && !kits.includes(source)));
  if (files.length === 0) return [];
  const stamps = files.map(({ path }) => stampOf(path));
  // The fixed start puts every key in one file of the store, so a new result replaces the last.
  const key = `00${digest(JSON.stringify([files, stamps]))}`;
  const store = new Store<KnownName[]>(
    cacheFolder && !stamps.includes(undefined) ? join(cacheFolder, 'names') : undefined,
  );
  const names = store.get(key);
  if (names) return names;
  const found = namesIn(await readHeaders(files, { cacheFolder: cacheFolder && join(cacheFolder, 'read') }));
  store.set(key, found);
  store.save();
  return found;
}
