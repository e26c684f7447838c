import { count, formatNumber } from '../../model/labels.ts';
import type { Report } from '../../model/report.ts';

/** `4 APIs from 5 files; 12 flaws, 9 repaired`. */
export function summarize({ counts, flaws }: Report): string {
  const skipped = counts.rejected > 0 ? `, ${formatNumber(counts.rejected)} skipped` : '';
  const repaired = flaws.filter((flaw) => flaw.repaired).length;
  const found = flaws.length > 0 ? `${count(flaws.length, 'flaw')}, ${formatNumber(repaired)} repaired` : 'no flaws';
  const articles = counts.articles ? ` and ${count(counts.articles, 'article')}` : '';
  return `${count(counts.records, 'API')}${articles} from ${count(counts.files, 'file')}${skipped}; ${found}`;
}
