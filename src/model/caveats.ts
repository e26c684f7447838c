// What every form of a page says about where its facts end.
import { irqlStatement } from './declared-text.ts';
import type { ApiRecord, Requirements } from './record.ts';
import { areTwins } from './twins.ts';

/** The kernel has a few DLLs too. */
const KERNEL_MODULE = /\.(?:sys|exe)\b|\b(?:hal|pshed|ci|kd\w*)\.dll/i;
/** The headers of user-mode display drivers and their calls into the kernel, of UMDF and its extensions, and of the debugger. */
const USER_MODE_HEADER = /umd?ddi|^d3dkmthk|^wudf|^iddcx|^sensors|^w?dbg(?:eng|exts)/;
/** Win32's types and calling conventions. The few kernel functions that take one mostly return a kernel's type. */
const WIN32_CODE = /\b(?:HRESULT|WINAPI|BOOL|DWORD|LP[CW]*(?:STR|VOID)|HWND|HINSTANCE|HMODULE|HKEY|BSTR)\b/;
const KERNEL_CODE = /\b(?:NTSTATUS|NDIS_STATUS|BOOLEAN|NTAPI|PIRP)\b/;

/** Such code has no IRQL to state. */
function isUserModeOnly({ requirements, publicUrl, language, frameworks, header, syntax = '' }: ApiRecord): boolean {
  const { dll = '', minClient = '' } = requirements;
  if (publicUrl !== undefined && !publicUrl.includes('/windows-hardware/')) return true;
  if (language || minClient.includes('desktop apps')) return true;
  if (frameworks.length > 0) return !frameworks.includes('KMDF');
  if (KERNEL_MODULE.test(dll)) return false;
  return (
    /\.(?:dll|drv)\b/i.test(dll) ||
    USER_MODE_HEADER.test(header) ||
    (WIN32_CODE.test(syntax) && !KERNEL_CODE.test(syntax))
  );
}

/** The requirements to show. Silence on the IRQL is said aloud, or a reader would take it for "any". */
export function shownRequirements(record: ApiRecord): Requirements {
  const { kind, requirements } = record;
  if (record.declaredIrql) return { ...requirements, irql: irqlStatement(requirements.irql, record.declaredIrql) };
  if (
    requirements.irql ||
    record.declaredOnly ||
    isUserModeOnly(record) ||
    (kind !== 'function' && kind !== 'callback')
  )
    return requirements;
  const parts = { Syntax: record.syntax ?? '', Remarks: record.remarks, 'the description': record.description };
  const discussing = Object.entries(parts).find(([, text]) =>
    /\bIRQL\b|(?:PASSIVE|APC|DISPATCH)_LEVEL/.test(text),
  )?.[0];
  return { ...requirements, irql: discussing ? `not stated; see ${discussing}` : 'not stated' };
}

/** A sentence for an API that no page describes. */
export function declaredOnlyNote({ declaredOnly, header, sources }: ApiRecord): string | undefined {
  if (!declaredOnly) return undefined;
  const hasText = sources[0]?.parts.some((part) => part !== 'requirements');
  return `Only ${header} describes this${hasText ? ', and the text here is from its comments' : ''}.`;
}

/** A sentence for a signature that declares another name. */
export function twinNote({ name, syntaxTwin }: ApiRecord): string | undefined {
  if (!syntaxTwin) return undefined;
  return areTwins(name.replace(/.*::/, ''), syntaxTwin)
    ? `This is the signature of ${syntaxTwin}, the twin of ${name}.`
    : `The source gives this signature, which declares ${syntaxTwin} and not ${name}.`;
}

/** A sentence for remarks that only an older edition has: they may have been withdrawn. */
export function olderRemarksNote({ sources: [best, ...others] }: ApiRecord): string | undefined {
  const lender = others.find(({ parts, edition }) => parts.includes('remarks') && edition && edition !== best?.edition);
  return lender && `These remarks are from an older edition (${lender.source}). The newest one has none.`;
}
