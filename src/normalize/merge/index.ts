import { noteRenaming } from '../clean/written-name.ts';
import type { ApiNames } from '../group/api.ts';
import { type DeclaredMerge, mergeDeclared } from '../headers/apply.ts';
import type { Lookup } from '../link/catalog.ts';
import type { Copy } from './copy.ts';
import { vetSignatures } from './foreign-signature.ts';
import { vetReturns } from './returns.ts';

/** Merges the copies of one API and what its header declares, less what would mislead. */
export function mergeApi(api: ApiNames, pages: Copy[], lookup: Lookup): DeclaredMerge & { syntaxTwin?: string } {
  const [winner, ...others] = pages;
  if (!winner) return mergeDeclared([], api.headerFacts);
  noteRenaming(winner.page, api.name, api.aliases, winner.log);
  const otherNames = vetSignatures(api.name, [winner, ...others], lookup);
  const merged = mergeDeclared(pages, api.headerFacts);
  const signer = merged.declared?.declaration ? undefined : pages.find(({ parts }) => parts.includes('syntax'));
  vetReturns([winner, ...others], !signer || signer === winner);
  return { ...merged, syntaxTwin: signer && otherNames.get(signer) };
}
