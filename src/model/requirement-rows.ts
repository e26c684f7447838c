export interface RequirementRow {
  label: string;
  value: string;
}

export const REQUIREMENT_LABELS = {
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

export type RequirementField = keyof typeof REQUIREMENT_LABELS;
type Stated = Partial<Record<RequirementField, string> & { other: RequirementRow[] }>;

export function requirementRows(requirements: Stated): RequirementRow[] {
  const rows = Object.entries(REQUIREMENT_LABELS).map(([field, label]) => ({
    label,
    value: requirements[field as RequirementField] ?? '',
  }));
  return [...rows, ...(requirements.other ?? [])].filter((row) => row.value.trim() !== '');
}
