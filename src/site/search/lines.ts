// A listing keeps its thousands of members or constants in one string, which is far cheaper to store and compare.

export function packLines(rows: (string | undefined)[][]): string {
  return rows.map((row) => row.map((field = '') => field.replace(/[\t\n]/g, ' ')).join('\t')).join('\n');
}

export function unpackLines(packed: string): string[][] {
  return packed === '' ? [] : packed.split('\n').map((line) => line.split('\t'));
}
