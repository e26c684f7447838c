import { type Entry, type Page, quote } from '../page.ts';
import { stripComments, stripDirectives } from '../signature/split.ts';
import { type Block, plainText } from '../tree.ts';
import type { Copy } from './copy.ts';

const NOTHING =
  /^(?:none?|void|n\/a)\.?$|\b(?:does not return (?:a|any) value|returns (?:void|nothing)|no return value)\.?$/i;

export function saysNothing(returns: Block[]): boolean {
  return NOTHING.test(plainText(returns));
}

/** Whether the signature has a result; nothing when it does not tell. */
function hasResult({ syntax, kind }: Page): boolean | undefined {
  if (!syntax || kind === 'macro') return undefined;
  const code = stripDirectives(stripComments(syntax.code)).replace(/\b_\w+_\s*\([^()]*\)/g, '');
  const head = /([^;(]*)\(/.exec(code)?.[1] ?? '';
  if (/\bvoid\b(?!\s*\*)/i.test(head)) return false;
  return (
    /\b(?:NTSTATUS|HRESULT|NDIS_STATUS|BOOL(?:EAN)?|DWORD|U?LONG|U?INT|int|PVOID|HANDLE)\b/.test(head) || undefined
  );
}

function objection(winner: Copy, lender: Copy, isSignatureCurrent: boolean): string | undefined {
  const { page } = winner;
  const result = hasResult(page);
  if (saysNothing(page.returns)) return result ? 'the signature has a result' : undefined;
  if (result === false) return 'the signature has no result';
  // Microsoft removes the section from what returns nothing, so on a page that is otherwise whole it is no gap.
  const isOwn = ({ name, blocks }: Entry): boolean => blocks.length > 0 && !lender.parts.includes(`parameters.${name}`);
  const isWithdrawn = lender.edition !== winner.edition && page.parameters.some(isOwn);
  return isWithdrawn && !(result && isSignatureCurrent) ? `${winner.source} has removed it` : undefined;
}

/** Takes back a borrowed return value that the merged page contradicts, or that its edition has withdrawn. */
export function vetReturns([winner, ...others]: [Copy, ...Copy[]], isSignatureCurrent: boolean): void {
  const lender = others.find(({ parts }) => parts.includes('returns'));
  const cause = lender && objection(winner, lender, isSignatureCurrent);
  if (!cause) return;
  const { returns } = winner.page;
  const message = `The return value ${quote(plainText(returns))} was not used, as ${cause}.`;
  lender.log.repaired('withdrawn-text', returns[0]?.hints?.line ?? 1, message);
  lender.parts = lender.parts.filter((part) => part !== 'returns');
  winner.page.returns = [];
}
