// Flaws as the workflow commands of GitHub Actions, which shows each at its line in a pull request.
import { join, relative, sep } from 'node:path';
import type { Flaw } from '../../model/report.ts';
import type { Normalized } from '../../normalize/api.ts';
import { repositoryRootOf } from '../../project/git/root.ts';
import { isOpen } from './flaws.ts';

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** One line a flaw. The open ones come first, as GitHub shows only so many. */
export function formatAnnotations(
  { report, sourceRoots }: Pick<Normalized, 'report' | 'sourceRoots'>,
  strict = false,
): string {
  const inRepository = (root: string): string => relative(repositoryRootOf(root) ?? process.cwd(), root);
  const folders = new Map(Object.entries(sourceRoots).map(([source, root]) => [source, inRepository(root)]));
  const openLevel = strict ? 'error' : 'warning';
  const annotation = (flaw: Flaw): string => {
    const { kind, source, file, line, message } = flaw;
    const path = join(folders.get(source) ?? '', file).replaceAll(sep, '/');
    const properties = `file=${escapeProperty(path)},line=${line},title=${kind}`;
    return `::${isOpen(flaw) ? openLevel : 'notice'} ${properties}::${escapeMessage(message)}`;
  };
  return report.flaws
    .toSorted((first, second) => Number(isOpen(second)) - Number(isOpen(first)))
    .map(annotation)
    .join('\n');
}
