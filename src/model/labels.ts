import type { ApiKind } from './record.ts';

/** In the order that a header's index lists them. */
export const KIND_LABELS: Record<ApiKind, { one: string; many: string }> = {
  interface: { one: 'Interface', many: 'Interfaces' },
  class: { one: 'Class', many: 'Classes' },
  function: { one: 'Function', many: 'Functions' },
  callback: { one: 'Callback', many: 'Callbacks' },
  method: { one: 'Method', many: 'Methods' },
  macro: { one: 'Macro', many: 'Macros' },
  struct: { one: 'Structure', many: 'Structures' },
  union: { one: 'Union', many: 'Unions' },
  enum: { one: 'Enumeration', many: 'Enumerations' },
  typedef: { one: 'Data type', many: 'Data types' },
  ioctl: { one: 'IOCTL', many: 'IOCTLs' },
  property: { one: 'Property', many: 'Properties' },
  message: { one: 'Message', many: 'Messages' },
  event: { one: 'Event', many: 'Events' },
  irp: { one: 'IRP', many: 'IRPs' },
  oid: { one: 'OID', many: 'OIDs' },
  tlv: { one: 'TLV', many: 'TLVs' },
  constant: { one: 'Constant', many: 'Constants' },
  constants: { one: 'Constant list', many: 'Constant lists' },
  variable: { one: 'Variable', many: 'Variables' },
  bugcheck: { one: 'Bug check', many: 'Bug checks' },
  rule: { one: 'Rule', many: 'Rules' },
  command: { one: 'Debugger command', many: 'Debugger commands' },
  directive: { one: 'INF directive', many: 'INF directives' },
  section: { one: 'INF section', many: 'INF sections' },
  instruction: { one: 'Instruction', many: 'Instructions' },
  element: { one: 'XML element', many: 'XML elements' },
};

export const KINDS = Object.keys(KIND_LABELS) as ApiKind[];

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 header`, `1,243 APIs`. */
export function count(value: number, one: string, many = `${one}s`): string {
  return `${formatNumber(value)} ${value === 1 ? one : many}`;
}

const MAX_SUMMARY_LENGTH = 280;

/** Some sources give a whole page as the summary. */
export function clip(summary: string): string {
  if (summary.length <= MAX_SUMMARY_LENGTH) return summary;
  return `${summary.slice(0, MAX_SUMMARY_LENGTH).replace(/\s+\S*$/, '')}…`;
}

/** A kind's label for the middle of a sentence. */
export function inSentence(label: string): string {
  return /^[A-Z]{2}/.test(label) ? label : label.toLowerCase();
}

export function groupByKind<T extends { kind: ApiKind }>(apis: T[]): [ApiKind, T[]][] {
  return KINDS.map((kind): [ApiKind, T[]] => [kind, apis.filter((api) => api.kind === kind)]).filter(
    ([, group]) => group.length > 0,
  );
}

export function formatSeconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}
