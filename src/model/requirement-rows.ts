import type { Requirements } from './record.ts';

export type RequirementField = Exclude<keyof Requirements, 'other'>;

export interface RequirementRow {
  label: string;
  value: string;
}

const LABELS: Record<RequirementField, string> = {
  targetPlatform: 'Target platform',
  minClient: 'Minimum supported client',
  minServer: 'Minimum supported server',
  minKmdf: 'Minimum KMDF version',
  minUmdf: 'Minimum UMDF version',
  endOfSupport: 'End of support',
  header: 'Header',
  include: 'Include',
  library: 'Library',
  dll: 'DLL',
  irql: 'IRQL',
  ddiCompliance: 'DDI compliance rules',
  unicodeAnsi: 'Unicode and ANSI names',
  idl: 'IDL',
  namespace: 'Namespace',
  assembly: 'Assembly',
  typeLibrary: 'Type library',
  redistributable: 'Redistributable',
};

export function requirementRows(requirements: Requirements): RequirementRow[] {
  const rows = Object.entries(LABELS).map(([field, label]) => ({
    label,
    value: requirements[field as RequirementField] ?? '',
  }));
  return [...rows, ...(requirements.other ?? [])].filter((row) => row.value.trim() !== '');
}
