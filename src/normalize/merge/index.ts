import { noteRenaming } from '../clean/written-name.ts';
import type { ApiNames } from '../group/api.ts';
import { mergeDeclared } from '../headers/apply.ts';
import type { Lookup } from '../link/catalog.ts';
import type { Copy } from './copy.ts';
import { vetSignatures } from './foreign-signature.ts';
import { vetReturns } from './returns.ts';

/** Merges the copies of one API and what its header declares, less what would mislead. */
export function mergeApi(
  api: ApiNames,
  copies: [Copy, ...Copy[]],
  lookup: Lookup,
): ReturnType<typeof mergeDeclared> & { syntaxTwin?: string } {
  const [winner] = copies;
  noteRenaming(winner.page, api.name, api.aliases, winner.log);
  const otherNames = vetSignatures(api.name, copies, lookup);
  const merged = mergeDeclared(copies, api.headerFacts);
  const signer = merged.declared?.declaration ? undefined : copies.find(({ parts }) => parts.includes('syntax'));
  vetReturns(copies, !signer || signer === winner);
  return { ...merged, syntaxTwin: signer && otherNames.get(signer) };
}
