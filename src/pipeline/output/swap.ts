import { lstatSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, UserError } from '../../system/errors.ts';
import { rename } from '../../system/files.ts';
import { displayPath } from '../../system/paths.ts';

/** Replaces each path in `out` by the one in `staged`: renames with no pause between them, undone if one fails. */
export function swap(out: string, paths: string[], staged: string, retired: string): void {
  mkdirSync(retired);
  const done: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    if (!lstatSync(from, { throwIfNoEntry: false })) return;
    mkdirSync(dirname(to), { recursive: true });
    rename(from, to);
    done.push([from, to]);
  };
  try {
    for (const path of new Set(paths)) {
      move(join(out, path), join(retired, String(done.length)));
      move(join(staged, path), join(out, path));
    }
  } catch (error) {
    for (const [from, to] of done.reverse()) rename(to, from);
    const hint = ['EPERM', 'EBUSY'].includes(errorCode(error) ?? '') ? ' Close what has its files open.' : '';
    throw new UserError(
      `Could not replace the site in ${displayPath(out)}, so it is as it was.${hint}\n${(error as Error).message}`,
    );
  }
}
