// Reads the files of a source of examples, and sorts them into projects.
import { join, posix } from 'node:path';
import type { Flaw } from '../../model/report.ts';
import { stampOf } from '../../system/stamp.ts';
import type { Store } from '../../system/store.ts';
import { Log, Rejection } from '../page.ts';
import { decode } from '../read/decode.ts';
import { attempt } from '../sources/access.ts';
import { loadFile } from '../sources/file.ts';
import type { Source } from '../sources/open.ts';
import { type Scan, scan } from './scan.ts';

export interface ExampleFile extends Scan {
  source: Source;
  file: string;
}

const CODE_FILE = /\.(?:c|cc|cpp|cxx|h|hh|hpp|hxx|inl)$/i;
/** Drivers that show what a verifier catches are wrong on purpose. */
const FAULTY = /fail[_-]?driver/i;
const SOLUTION = /\.slnx?$/i;
const PROJECT_FILE = /\.vcxproj$|(?:^|\/)(?:CMakeLists\.txt|sources|makefile)$/i;
const LICENCE_FILE = /^(?:licen[cs]e|copying)(?:\.\w+)?$/i;

export const textOf = (source: Source, file: string): string | Rejection =>
  attempt(() => decode(loadFile(source, file), new Log()));

export function licenceOf(source: Source): string | undefined {
  const file = source.files.find((each) => LICENCE_FILE.test(each));
  const text = file && textOf(source, file);
  return typeof text === 'string' ? text : undefined;
}

/** The nearest folder below the top with a solution, else with a project file, else the folder at the top. */
function projectFinder({ files }: Source): (file: string) => string {
  const marked = [SOLUTION, PROJECT_FILE].map(
    (mark) => new Set(files.filter((file) => mark.test(file)).map(posix.dirname)),
  );
  return (file) => {
    const parts = file.split('/').slice(0, -1);
    const above = parts.map((_, index) => parts.slice(0, parts.length - index).join('/'));
    return marked.map((folders) => above.find((folder) => folders.has(folder))).find(Boolean) ?? parts[0] ?? '';
  };
}

export function readProjects(source: Source, store: Store<Scan>): { projects: ExampleFile[][]; flaws: Flaw[] } {
  const unread = source.unreadable.filter(({ file }) => CODE_FILE.test(file) || !file.includes('.'));
  const isLeftOut = (file: string): boolean => source.leftOut?.some((folder) => file.startsWith(`${folder}/`)) ?? false;
  const files = source.files.flatMap((file): ExampleFile[] => {
    if (!CODE_FILE.test(file) || isLeftOut(file)) return [];
    const stamp = stampOf(join(source.root, file));
    const known = stamp ? store.get(stamp) : undefined;
    const text = known ? '' : textOf(source, file);
    if (text instanceof Rejection) {
      unread.push({ file, cause: text.message });
      return [];
    }
    const scanned = known ?? scan(text);
    if (stamp && !known) store.set(stamp, scanned);
    // A preset promises one licence for all that it shows.
    const isBarred = (source.examples === 'preset' && scanned.hasOwnLicence) || FAULTY.test(file);
    return [{ ...scanned, source, file, functions: isBarred ? [] : scanned.functions }];
  });
  const projectOf = projectFinder(source);
  return {
    projects: [...Map.groupBy(files, ({ file }) => projectOf(file)).values()],
    flaws: unread.map(({ file, cause }) => ({
      kind: 'unreadable-example',
      source: source.name,
      file,
      line: 1,
      message: cause,
      repaired: false,
    })),
  };
}
