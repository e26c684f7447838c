import { isType, type Log, type Page, quote, type StatedRequirement } from '../page.ts';

/** The header fields that leak in from a neighbouring page; a table's silence on them counts. */
const LEAK_PRONE = new Set(['irql', 'library']);
/** Drivers do bind to the framework's run-time files, so its pages list them as the library. */
const FRAMEWORK_RUNTIME = /wdf0\d+\.sys|wudfx0\d+\.dll/i;

export function sameValue(first: string, second: string): boolean {
  const words = (value: string): string => (value.toLowerCase().match(/\w+|[<>=]+/g) ?? []).sort().join(' ');
  return words(first) === words(second);
}

function impossibility({ key, value }: StatedRequirement): string | undefined {
  if (key === 'irql' && /^_\w+_$/.test(value)) return 'a source annotation';
  const extensions = new Set(value.toLowerCase().match(/(?<=\w\.)(?:h|lib|dll|exe|sys)(?=\b|pp\b)/g));
  if (extensions.size === 0 || (key !== 'library' && key !== 'dll')) return undefined;
  if (extensions.size === 1 && extensions.has('h')) return 'a header file';
  if (key === 'dll') return extensions.size === 1 && extensions.has('lib') ? 'an import library' : undefined;
  return extensions.has('lib') || FRAMEWORK_RUNTIME.test(value) ? undefined : 'a DLL or executable';
}

/** Leaves one statement of each requirement: the page's table beats its header, and what cannot be right goes. */
export function settleRequirements(page: Page, log: Log): void {
  const table = page.requirements.filter(({ from }) => from === 'table');
  const settled: StatedRequirement[] = [];
  const firstRows = new Map<string, StatedRequirement>();
  for (const row of table) {
    const first = firstRows.get(row.key);
    if (!first && row.key !== 'other') {
      firstRows.set(row.key, row);
      settled.push(row);
    } else if (row.value && !sameValue(row.value, first?.value.slice(0, 1000) ?? ''))
      settled.push({ ...row, key: 'other' });
  }
  for (const stated of page.requirements.filter(({ from }) => from === 'header')) {
    const row = settled.find(({ key }) => key === stated.key);
    const { label, value, line } = stated;
    if (!row && !(table.length > 0 && LEAK_PRONE.has(stated.key) && table.some(({ key }) => key === 'header')))
      settled.push(stated);
    else if (value && !row?.value) {
      const wrong = impossibility(stated);
      if (wrong) log.repaired('impossible-value', line, `${label} is given as ${quote(value)}, which is ${wrong}.`);
      else
        log.repaired(
          'leaked-metadata',
          line,
          `${label} ${quote(value)} is in the header but not in the page's own table.`,
        );
      if (!row) settled.push({ ...stated, value: '' });
    } else if (
      value &&
      row &&
      !sameValue(value, row.value) &&
      !['header', 'include', 'minClient', 'ddiCompliance'].includes(stated.key)
    ) {
      log.repaired(
        'conflict',
        line,
        `${label} is ${quote(value)} in the header and ${quote(row.value)} in the table, which wins.`,
      );
    }
  }

  for (const stated of settled) {
    const { key, label, value, line } = stated;
    const wrong = impossibility(stated);
    if (wrong)
      log.repaired(
        'impossible-value',
        line,
        `${label} is given as ${quote(value)}, which is ${wrong}; it was dropped.`,
      );
    const isLeak = key === 'irql' && value && isType(page.kind);
    if (isLeak) log.repaired('leaked-metadata', line, `IRQL ${quote(value)} was dropped: a type has none.`);
    if (wrong || isLeak) stated.value = '';
    else if (key === 'include') stated.value = [...new Set(value.split(', '))].join(', ');
  }
  page.requirements = settled;
}
