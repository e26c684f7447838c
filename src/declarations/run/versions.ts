import type { Header, HeaderFile } from '../facts.ts';

const VERSION = /^v?\d+(?:\.\d+)+$/;

export function foldersOf({ path }: HeaderFile): string[] {
  return path.toLowerCase().split(/[\\/]/).slice(0, -1);
}

/** The folders within its source, and the source's own, which may well be `km` or `kmdf/1.33`. */
function ownFoldersOf(file: HeaderFile): string[] {
  return foldersOf(file).slice(-(file.file.split('/').length + 1));
}

/** What the path alone says. A mode that it leaves open is settled by the includes. */
export function modeOfPath(file: HeaderFile): Header['mode'] | undefined {
  const folder = ownFoldersOf(file).findLast((name) => /^(?:km|kmdf|ddk|um|umdf|ucrt|winrt)$/.test(name));
  return folder ? (/^(?:km|kmdf|ddk)$/.test(folder) ? 'kernel' : 'user') : undefined;
}

function headerOf(file: HeaderFile): Header {
  const folders = ownFoldersOf(file);
  const framework = folders
    .findLast((name) => name === 'kmdf' || name === 'umdf')
    ?.toUpperCase() as Header['framework'];
  const version = folders.findLast((name) => VERSION.test(name));
  const name = file.file.slice(file.file.lastIndexOf('/') + 1).toLowerCase();
  return {
    ...file,
    name,
    mode: modeOfPath(file) ?? 'kernel',
    ...(framework && { framework }),
    ...(version && { version }),
  };
}

/**
 * Keeps the newest copy of each file that lies in folders such as `1.31` and `1.33`, in whichever source. An older
 * major version is another API, and is kept as superseded.
 */
export function newestHeaders(files: HeaderFile[]): Header[] {
  const headers = files.map(headerOf);
  const families = new Map<string, Header[]>();
  for (const header of headers.filter(({ version }) => version)) {
    const folders = ownFoldersOf(header);
    const fromParent = folders.slice(Math.max(0, folders.findLastIndex((name) => VERSION.test(name)) - 1));
    const key = [header.mode, ...fromParent.filter((name) => !VERSION.test(name)), header.name].join('/');
    families.set(key, [...(families.get(key) ?? []), header]);
  }
  const older = new Set<Header>();
  const versionsOf = (header: Header): string =>
    ownFoldersOf(header)
      .filter((name) => VERSION.test(name))
      .join('/');
  const majorOf = ({ version }: Header): string | undefined => version?.split('.')[0];
  for (const family of families.values()) {
    family.sort((a, b) => versionsOf(b).localeCompare(versionsOf(a), 'en', { numeric: true }));
    for (const [index, header] of family.entries()) {
      if (family.slice(0, index).some((newer) => majorOf(newer) === majorOf(header))) older.add(header);
      else if (index > 0) header.superseded = true;
    }
  }
  return headers.filter((header) => !older.has(header));
}

/** Each as a name and its value. */
export function versionMacros(header: Header): string[] {
  const [major, minor, more] = header.version?.split('.') ?? [];
  if (!minor || more) return [];
  const names = ownFoldersOf(header)
    .filter((name) => /^[a-z]{3,}$/.test(name))
    .map((name) => name.toUpperCase());
  return names.flatMap((name) => [
    `${name}_VERSION_MAJOR ${Number(major?.replace('v', ''))}`,
    `${name}_VERSION_MINOR ${Number(minor)}`,
  ]);
}
