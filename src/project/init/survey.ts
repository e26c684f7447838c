// Finds the docs and the public headers of a repository, by the places and names that projects give them.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { COMMENTS } from '../../model/c-comments.ts';
import { readTextFile } from '../../system/user-file.ts';

/** A file or folder, with the pages or headers that it holds. Paths start at the repository's top. */
export interface Place {
  path: string;
  files: string[];
}

export interface Survey {
  readme?: string;
  docs: Place[];
  headers: Place[];
  /** Whether a page's file name or a heading names something that is in the headers. */
  describesHeaders: boolean;
}

type Read = (file: string) => string;

const MAX_DEPTH = 8;
const MIN_NAMES_OF_REFERENCE = 4;
const NOT_OWN_WORK =
  /^(?:\.|_site$|(?:node_modules|dist|docset|normalized|out|obj|packages|vendor|deps|submodules|third[_-]?party|3rd[_-]?party)$)/i;
const SIDE_FOLDER =
  /(?:^|\/)(?:tests?|tst|testing|\w*samples?|examples?|demos?|tools|scripts|build)\/|^(?:ext|externals?)\//i;
const PRIVATE_FOLDER = /(?:^|\/)(?:private|internal)\//i;
const DOCS_FOLDER = /^(?:docs?|documentations?|wiki|manual|reference)$/i;
const HEADERS_FOLDER = /^(?:inc|includes?|public|publicinc|published|sdk|api)$/i;

const PAGE = /\.(?:md|markdown|html?)$/i;
const HEADER = /\.(?:h|hh|hpp|hxx)$/i;
const CODE = /\.(?:c|cc|cpp|cxx)$/i;
const README = /^readme(?:\.md|\.markdown|\.txt)?$/i;
const REPOSITORY_FILE = /^(?:readme|licen[cs]e|notice|third|contribut|security|support|change|code.of|authors|agents)/i;
/** Unlike a word of prose, such a name can only be code. */
const CODE_NAME = /\b(?=\w*(?:[a-z][A-Z]|_))\w{4,}/g;

/** Follows no link, and enters no submodule. */
function ownFiles(root: string, folder = '', depth = 0): string[] {
  if (depth > MAX_DEPTH || (folder && existsSync(join(root, folder, '.git')))) return [];
  try {
    return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      if (NOT_OWN_WORK.test(entry.name)) return [];
      if (entry.isDirectory()) return ownFiles(root, `${folder}${entry.name}/`, depth + 1);
      return entry.isFile() ? [folder + entry.name] : [];
    });
  } catch {
    // A folder that is new or may not be read has nothing to publish.
    return [];
  }
}

const depthOf = (path: string): number => path.split('/').length;
const alone = (file: string): Place => ({ path: file, files: [file] });

function placesBy(files: string[], placeOf: (file: string) => string): Place[] {
  return Array.from(Map.groupBy(files, placeOf), ([path, files]) => ({ path, files })).filter(({ path }) => path);
}

/** Of the folders with such a name, those nearest to the top. */
function foldersNamed(name: RegExp, files: string[]): Place[] {
  const places = placesBy(files, (file) => {
    const folders = file.split('/').slice(0, -1);
    return folders.slice(0, folders.findIndex((folder) => name.test(folder)) + 1).join('/');
  });
  const least = Math.min(...places.map(({ path }) => depthOf(path)));
  return places.filter(({ path }) => depthOf(path) === least);
}

/** A folder named for docs, else the one with most Markdown; and the pages that lie at the top. */
function findDocs(files: string[]): Place[] {
  const pages = files.filter((file) => PAGE.test(file) && !REPOSITORY_FILE.test(posix.basename(file)));
  const markdown = pages.filter((file) => /\.md$/i.test(file));
  const named = foldersNamed(DOCS_FOLDER, pages);
  const byTopFolder = placesBy(markdown, (file) => file.slice(0, Math.max(0, file.indexOf('/'))));
  const fullest = byTopFolder.sort((a, b) => b.files.length - a.files.length).slice(0, 1);
  const loose = markdown.filter((file) => depthOf(file) === 1).map(alone);
  return [...(named.length > 0 ? named : fullest), ...loose];
}

/** A folder with a private part gives way to what is beside that part. */
function publicParts({ path, files }: Place): Place[] {
  const open = files.filter((file) => !PRIVATE_FOLDER.test(file));
  // Public headers beside a private folder are likely to include it.
  if (open.length === files.length || open.some((file) => posix.dirname(file) === path)) return [{ path, files }];
  return placesBy(open, (file) => file.split('/', depthOf(path) + 1).join('/'));
}

/** The headers and all that they include by name, since only the headers that are named get pages. */
function withIncluded(start: string[], all: string[], read: Read): string[] {
  const found = new Set(start);
  for (const file of found) {
    for (const [, name = ''] of read(file).matchAll(/^\s*#\s*include\s*"([^"]+)"/gm)) {
      const beside = posix.join(posix.dirname(file), name.replaceAll('\\', '/'));
      const [namesake, second] = all.filter((each) => `/${each}`.endsWith(`/${name}`));
      if (all.includes(beside)) found.add(beside);
      else if (namesake && !second) found.add(namesake);
    }
  }
  return [...found];
}

/** Folders named for headers; and unless one is at the top, the headers that are there or bear the project's name. */
function findHeaders(files: string[], project: string, read: Read): Place[] {
  const headers = files.filter((file) => HEADER.test(file));
  // Where a library is written, most headers are its own business.
  const withCode = new Set(files.filter((file) => CODE.test(file)).map(posix.dirname));
  const isForUsers = ({ path }: Place): boolean => /inc/i.test(posix.basename(path)) || !withCode.has(path);
  const folders = foldersNamed(HEADERS_FOLDER, headers).filter(isForUsers).flatMap(publicParts);
  if (folders.some(({ path }) => HEADERS_FOLDER.test(path.split('/')[0] ?? ''))) return folders;
  const bare = (name: string): string => name.toLowerCase().replace(/^lib|[^a-z\d]/g, '');
  const isMain = (file: string): boolean => {
    const name = bare(posix.parse(file).name);
    return depthOf(file) === 1 || (name.length > 2 && bare(project).startsWith(name));
  };
  const inFolders = new Set(folders.flatMap((folder) => folder.files));
  const others = headers.filter((file) => !inFolders.has(file) && !PRIVATE_FOLDER.test(file));
  const main = [...inFolders].some(isMain) ? [] : others.filter(isMain);
  // Of `kiln/kiln.h` and `sys/kiln.h`, the second is the driver's own.
  const ofLibrary = main.filter((file) => basename(posix.dirname(file)) === posix.parse(file).name);
  return [...withIncluded(ofLibrary.length > 0 ? ofLibrary : main, others, read).map(alone), ...folders];
}

const codeNamesIn = (text: string): string[] => text.match(CODE_NAME) ?? [];

function namesInTitles(file: string, read: Read): Set<string> {
  const titles = read(file).match(/^#+ .*|^.+(?=\r?\n[=-]{3})|<(?:h\d|summary)\b.*/gim) ?? [];
  return new Set(codeNamesIn([posix.basename(file), ...titles].join(' ').replaceAll('\\_', '_')));
}

function namesInHeaders(files: string[], read: Read): Set<string> {
  return new Set(files.flatMap((file) => codeNamesIn(read(file).replace(COMMENTS, ''))));
}

/** A reference may also lie beside the code, or in the README. Its headings then name what the headers have. */
function withStrayReference(docs: Place[], files: string[], read: Read): Place[] {
  const known = new Set(docs.flatMap((place) => place.files));
  const declared = namesInHeaders(
    files.filter((file) => HEADER.test(file)),
    read,
  );
  const isReference = (file: string): boolean =>
    namesInTitles(file, read).intersection(declared).size >= MIN_NAMES_OF_REFERENCE;
  const strays = files.filter((file) => /\.md$/i.test(file) && !known.has(file) && isReference(file));
  const places = placesBy(strays, (file) => (depthOf(file) === 1 ? file : posix.dirname(file)));
  const isInside = (inner: Place, outer: Place): boolean => inner.path.startsWith(`${outer.path}/`);
  const all = [...docs, ...places];
  return all.filter((place) => !all.some((other) => isInside(place, other)));
}

function describes(docs: Place[], headers: Place[], read: Read): boolean {
  const declared = namesInHeaders(
    headers.flatMap(({ files }) => files),
    read,
  );
  return docs.some(({ files }) => files.some((file) => !namesInTitles(file, read).isDisjointFrom(declared)));
}

/** `project` is the repository's name. */
export function survey(root: string, project = basename(root)): Survey {
  const read = (file: string): string => {
    try {
      return readTextFile(join(root, file));
    } catch {
      // The build will report it.
      return '';
    }
  };
  const files = ownFiles(root)
    .filter((file) => !SIDE_FOLDER.test(file))
    .sort();
  const [docs, headers] = [withStrayReference(findDocs(files), files, read), findHeaders(files, project, read)];
  const readme = files.find((file) => README.test(file));
  return { readme, docs, headers, describesHeaders: describes(docs, headers, read) };
}
