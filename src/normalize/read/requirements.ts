import { rowsOf } from '../markup/tables.ts';
import type { Log, RequirementKey, StatedRequirement } from '../page.ts';
import { type Block, plainText } from '../tree.ts';
import type { Metadata } from './metadata.ts';

/** Each requirement's metadata key, then the labels that tables give it. */
const SPELLINGS: Record<RequirementKey, string[]> = {
  targetPlatform: ['req.target-type', 'Target platform'],
  minClient: ['req.target-min-winverclnt', 'Minimum supported client', 'Minimum support', 'Version', 'Client'],
  minServer: ['req.target-min-winversvr', 'Minimum supported server', 'Server'],
  minKmdf: ['req.kmdf-ver', 'Minimum KMDF version'],
  minUmdf: ['req.umdf-ver', 'Minimum UMDF version'],
  endOfSupport: ['req.max-support', 'End of support', 'End of client support'],
  header: ['req.header', 'Header', 'Headers', 'Header file'],
  include: ['req.include-header', 'Include'],
  library: ['req.lib', 'Library'],
  dll: ['req.dll', 'DLL'],
  irql: ['req.irql', 'IRQL'],
  ddiCompliance: ['req.ddi-compliance', 'DDI compliance rules'],
  unicodeAnsi: ['req.unicode-ansi', 'Unicode and ANSI names'],
  idl: ['req.idl', 'IDL'],
  namespace: ['req.namespace', 'Namespace'],
  assembly: ['req.assembly', 'Assembly'],
  typeLibrary: ['req.type-library', 'Type library'],
  redistributable: ['req.redist', 'Redistributable'],
};
const ENTRIES = Object.entries(SPELLINGS) as [RequirementKey, string[]][];
const BY_LABEL = new Map(ENTRIES.flatMap(([key, [, ...labels]]) => labels.map((label) => [label.toLowerCase(), key])));

/** Longest first, so that a row's label is matched whole. */
export const REQUIREMENT_LABELS = [...BY_LABEL.keys(), 'product', 'api set', 'windows driver kit version'].sort(
  (first, second) => second.length - first.length,
);

export function headerRequirements(metadata: Metadata): StatedRequirement[] {
  return ENTRIES.flatMap(([key, [metadataKey = '', label = '']]) => {
    const field = metadata.get(metadataKey);
    const value =
      field?.value
        .replaceAll('&lt;', '<')
        .replaceAll('&gt;', '>')
        .replaceAll('&amp;', '&')
        .replaceAll(':\\_', ': ')
        .replace(/\\([|_])/g, '$1') ?? '';
    return field ? [{ key, label, value, line: field.line, from: 'header' as const }] : [];
  });
}

/** `<io.h>` and `Declared in ks.h. Include ksmedia.h.`, as other pages write them. */
function plainHeaders(value: string): string {
  const [, header, include] = /^Declared in (\S+\.h)(?:[.;] Include (\S+\.h))?\.?$/i.exec(value) ?? [];
  if (header) return include ? `${header} (include ${include})` : header;
  return value.replace(/<([\w./\\]{1,80})>/g, '$1');
}

/** One row of a page's own table. The header's row also names what to include. */
export function requirementRow(written: string, stated: string, line: number): StatedRequirement[] {
  const label = written.replace(/:$/, '');
  const key = BY_LABEL.get(label.toLowerCase()) ?? 'other';
  const value = key === 'header' ? plainHeaders(stated) : stated;
  // Where each of several headers has an include of its own, the row stays whole.
  const isPlain = key === 'header' && value.length < 1000 && !/\(include .*\(include /i.test(value);
  const [, header, via, include] = (isPlain && /^(.*?) ?\((?:(via [^()]*?), )?includes? (.*)\)$/i.exec(value)) || [];
  if (!include) return [{ key, label, value, line, from: 'table' }];
  return [
    { key, label, value: via ? `${header} (${via})` : (header ?? ''), line, from: 'table' },
    { key: 'include', label: 'Include', value: include, line, from: 'table' },
  ];
}

/** Reads the tables of a requirements section, and gives back whatever else is in it. */
export function tableRequirements(blocks: Block[], log: Log): { stated: StatedRequirement[]; rest: Block[] } {
  const stated: StatedRequirement[] = [];
  const rest = blocks.filter((block) => {
    const rows = block.tagName === 'table' ? rowsOf(block) : [];
    if (rows.length === 0 || rows.some(({ cells }) => cells.length > 2)) return true;
    for (const { cells, line } of rows) {
      const [label = '', value = ''] = cells.map((cell) => plainText(cell));
      log.removed(`${label} ${value}`);
      if (!/^requirements?$/i.test(label)) stated.push(...requirementRow(label, value, line));
    }
    return false;
  });
  return { stated, rest };
}
