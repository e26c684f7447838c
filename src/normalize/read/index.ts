import { type Log, Rejection } from '../page.ts';
import { type RawFile, type Reader, type Reading, toRawFile } from './reader.ts';
import { readArticle } from './readers/article.ts';
import { readLandingPage } from './readers/landing-page.ts';
import { readLinkList } from './readers/link-list.ts';
import { readMarked } from './readers/marked.ts';
import { readOverview, readTechnology } from './readers/overview.ts';
import { readPasted } from './readers/pasted.ts';
import { readTitled } from './readers/titled.ts';
import { withoutSiteFurniture } from './saved/clip.ts';

/** The first to recognize a file reads it, so those that go by surer signs come first. */
const READERS: Reader[] = [
  readTechnology, // by its UID
  readLandingPage, // by its metadata
  readOverview, // by its UID
  readMarked, // by its UID or directives
  readTitled, // by its title and sections
  readLinkList, // by its share of links
  readPasted, // by a line that looks like a title
  readArticle, // by any title
];

export function openText(text: string, log: Log): RawFile {
  return withoutSiteFurniture(toRawFile(text, log), log);
}

/** Tells the dialect from the content and reads the file. Throws a `Rejection` when it is no reference page. */
export function read(file: RawFile, log: Log): Reading {
  for (const reader of READERS) {
    const reading = reader(file, log);
    if (reading) return reading;
  }
  const cause =
    file.metadata.size > 0
      ? 'neither its UID nor its title names an API'
      : 'it has no metadata header and no title that names an API';
  throw new Rejection(`The file is no reference page: ${cause}.`);
}
