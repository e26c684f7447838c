import { inSentence, KIND_LABELS } from './labels.ts';
import type { ApiKind, ApiRecord } from './record.ts';

/** The first part of the id of a record that no header declares, with the name of its index. */
const GROUP_NAMES: Record<string, string> = {
  unknown: 'Other APIs',
  'bug-checks': 'Bug checks',
  'debugger-commands': 'Debugger commands',
  'debugger-extensions': 'Debugger extensions',
  'debugger-meta-commands': 'Debugger meta-commands',
  'hlsl-language': 'HLSL',
  'inf-syntax': 'INF syntax',
  'rules-other': 'Rules',
  'xml-elements': 'XML elements',
};

/** The name of a group that is not a header's; nothing for a header. */
export function groupName(slug: string): string | undefined {
  if (Object.hasOwn(GROUP_NAMES, slug)) return GROUP_NAMES[slug];
  return slug.startsWith('rules-') ? `${slug.slice('rules-'.length).toUpperCase()} rules` : undefined;
}

/** The group of something that is not C. `model` is a rule's driver model. */
export function groupOf(kind: ApiKind, name: string, model: string | undefined, isShader: boolean): string | undefined {
  if (isShader || kind === 'instruction') return 'hlsl-language';
  if (kind === 'bugcheck') return 'bug-checks';
  if (kind === 'rule') return `rules-${model ?? 'other'}`;
  if (kind === 'directive' || kind === 'section') return 'inf-syntax';
  if (kind === 'element') return 'xml-elements';
  if (kind !== 'command') return undefined;
  if (name.startsWith('!')) return 'debugger-extensions';
  return name.startsWith('.') ? 'debugger-meta-commands' : 'debugger-commands';
}

/** The name of the index that lists a record: its header, or its group. */
export function indexName({ id, header }: Pick<ApiRecord, 'id' | 'header'>): string {
  const slug = id.slice(0, id.indexOf('/'));
  return header || (groupName(slug) ?? slug);
}

/** `WdfDeviceCreate function (wdfdevice.h)`. A list of constants has a title for a name. */
export function recordTitle({ name, kind, header }: Pick<ApiRecord, 'name' | 'kind' | 'header'>): string {
  const words = kind === 'constants' ? name : `${name} ${inSentence(KIND_LABELS[kind].one)}`;
  return header ? `${words} (${header})` : words;
}

/** Whether the members of a kind are constants rather than fields. */
export function listsConstants(kind: ApiKind): boolean {
  return kind === 'enum' || kind === 'constants';
}
