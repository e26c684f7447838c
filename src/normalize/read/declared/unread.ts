import type { Finding } from '../../page.ts';
import type { RawFile } from '../reader.ts';
import { isFromLearn } from './clues.ts';
import { headingsOf } from './headings.ts';
import { rolesIn } from './outline.ts';

/** Reports a file that gave no API though it has an API's sections. A second reading that finds one drops this. */
export function noteIfUnread(file: RawFile, findings: Finding[]): void {
  if (isFromLearn(file) || findings.some(({ kind }) => kind === 'unread-reference')) return;
  const roles = rolesIn(file.lines, headingsOf(file.lines, file.bodyStart));
  if (!roles.has('parameters') && !roles.has('returns') && !roles.has('members')) return;
  const message = 'The file has the sections of a reference page, but no API could be read from it.';
  findings.push({ kind: 'unread-reference', line: file.bodyStart + 1, message, repaired: false });
}
