// A file is first read by its content alone. It then says which names it offers, and may be told what they are.
import type { ApiKind } from '../../../model/record.ts';
import { namesOf } from '../../signature/declarations.ts';
import type { RawFile } from '../reader.ts';
import { declaredAmong } from './code.ts';
import { headingsOf, namesInHeading } from './headings.ts';

export interface OfferedNames {
  headed: string[];
  /** Those that its own code declares. */
  coded: string[];
}

/** A name that the project's headers declare. */
export interface KnownName {
  name: string;
  kind: ApiKind;
  /** The names of its parameters or members. */
  entries: string[];
  /** For an entry of a table of functions, its type. */
  declaredAs?: string;
}

export interface Clues {
  /** The file's name, without folder and extension. */
  stem: string;
  /** Of the names in its headings and its file name. */
  known: KnownName[];
  /** The names that have another file for their page. */
  taken: string[];
}

/** Nothing for a file that states what it is: by a UID, or as a concept, a how-to or the like. */
export function offeredNames({ metadata, lines, bodyStart }: RawFile): OfferedNames | undefined {
  const topic = metadata.get('ms.topic')?.value ?? '';
  if (/^n[a-z] ?[:.]/i.test(metadata.get('uid')?.value ?? '') || !/^$|reference|^article$/i.test(topic))
    return undefined;
  const titles = [metadata.get('title')?.value ?? '', ...headingsOf(lines, bodyStart).map(({ title }) => title)];
  const said = titles.map(namesInHeading);
  const declared = [...said.flatMap(({ prototype }) => prototype ?? []), ...declaredAmong(lines.slice(bodyStart))];
  return {
    headed: [...new Set(said.flatMap(({ names }) => names))],
    coded: [...new Set(declared.flatMap(namesOf))],
  };
}

/** Learn's sources keep to one form, which the first reading knows. */
export const isFromLearn = ({ metadata }: RawFile): boolean =>
  [...metadata.keys()].some((key) => key.startsWith('ms.'));
