import type { FlawKind } from '../model/constants.ts';
import { count } from '../model/labels.ts';
import {
  type Normalized,
  type NormalizeOptions,
  normalize,
  SourceError,
  type SourceInput,
} from '../normalize/index.ts';
import { UserError } from '../system/errors.ts';
import { reportProgress, warn } from '../system/messages.ts';
import { displayPath } from '../system/paths.ts';
import { flawPath, formatFlaw, isOpen } from './input/flaws.ts';

const STRICT_EXAMPLES = 5;
const DAMAGED_FILE = new Set<FlawKind>(['truncated-file', 'encoding']);

function warnOfUnread({ report, sourceRoots }: Normalized): void {
  const [first, ...others] = report.flaws.filter(({ kind }) => kind === 'unread-reference');
  if (!first) return;
  const files =
    others.length > 0 ? `${count(others.length + 1, 'file')} look like API pages` : '1 file looks like an API page';
  warn(
    `${files} but gave no API${others.length > 0 ? ', such as' : ':'} ${flawPath(first, sourceRoots)}. winref looks for a UID, a title such as ` +
      '"Name function", or a heading or file name that is declared in the page\'s code or in the headers (--include).',
  );
}

/** Normalizes with progress, and names each file that is rejected or may have lost text. */
export async function normalizeSources(sources: SourceInput[], options: NormalizeOptions = {}): Promise<Normalized> {
  let result: Normalized;
  try {
    result = await normalize(sources, { ...options, onProgress: reportProgress });
  } catch (error) {
    throw error instanceof SourceError ? new UserError(error.message) : error;
  }
  for (const { source, patterns } of result.unmatchedHeaders) {
    warn(`no header folder of ${source} matches ${patterns.join(', ')}.`);
  }
  for (const flaw of result.report.flaws) {
    if (flaw.kind === 'rejected-file') warn(`skipped ${flawPath(flaw, result.sourceRoots)}: ${flaw.message}`);
    else if (DAMAGED_FILE.has(flaw.kind) && !flaw.repaired)
      warn(`${flawPath(flaw, result.sourceRoots)}: ${flaw.message}`);
  }
  warnOfUnread(result);
  return result;
}

/** Throws when there is nothing usable, or when --strict is not met. */
export function requireUsable(result: Normalized, sources: SourceInput[], strict = false): void {
  const { report, sourceRoots, unmatchedHeaders } = result;
  if (report.counts.records === 0 && !report.counts.articles) {
    const ofPages = sources.filter((source) => !source.include);
    const more = ofPages.length > 3 ? ` and ${ofPages.length - 3} more` : '';
    const names = ofPages.slice(0, 3).map((source) => displayPath(source.path));
    const patterns = [...new Set(unmatchedHeaders.flatMap((unmatched) => unmatched.patterns))];
    const cause = patterns.length > 0 ? `: no header folder matches ${patterns.join(', ')}` : '';
    const unread = report.flaws.find(({ kind }) => kind === 'unreadable-header');
    const detail = unread ? `\n  ${formatFlaw(unread, sourceRoots)}` : '';
    throw new UserError(`No API page was found in ${names.join(', ')}${more}${cause}.${detail}`);
  }
  const open = strict ? report.flaws.filter(isOpen) : [];
  if (open.length === 0) return;
  const examples = open.slice(0, STRICT_EXAMPLES).map((flaw) => `  ${formatFlaw(flaw, sourceRoots)}`);
  if (open.length > STRICT_EXAMPLES) examples.push('  "winref check" lists them all.');
  throw new UserError(`--strict found ${count(open.length, 'unrepaired flaw')}:\n${examples.join('\n')}`);
}
