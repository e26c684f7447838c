// The second reading of a file, which knows its name and what the headers declare.
import { isCodeWord } from '../../link/catalog.ts';
import type { Log, Page } from '../../page.ts';
import { element, text } from '../../tree.ts';
import type { Span } from '../outline.ts';
import type { RawFile, Reading } from '../reader.ts';
import { readArticle } from '../readers/article.ts';
import { plainHeading } from '../titled/title.ts';
import { type Clues, isFromLearn } from './clues.ts';
import { type Heading, headingsOf, namesInHeading } from './headings.ts';
import { sectionTitle } from './outline.ts';
import { readSubject } from './page.ts';
import { cutParts, type Part, wrongTitle } from './parts.ts';
import { apiSections } from './sections.ts';
import { hasApiSection, type Subject, subjectOfFile } from './subject.ts';

export interface DeclaredReading {
  /** The file, less its parts. */
  reading: Reading;
  parts: Part[];
  /** What the parts leave of the file as it was written. */
  written?: Span;
}

export type FirstApi = Pick<Page, 'name' | 'kind'>;

/** The heading that opens the file, unless it is a section's. */
function titleHeading([first]: Heading[], { lines, bodyStart }: RawFile): Heading | undefined {
  if (!first || first.rank > 3 || sectionTitle(first.title)) return undefined;
  const isOpening = lines.slice(bodyStart, first.index).every((line) => /^\s*(?:$|<|!?\[!|>)/.test(line));
  return isOpening ? first : undefined;
}

function readWhole(subject: Subject, file: RawFile, title: string, line: number, log: Log): Page {
  const span = { lines: file.lines.slice(file.bodyStart), line: file.bodyStart + 1 };
  const page = readSubject(subject, span, file, title, log);
  const { names, summary, prototype } = namesInHeading(title);
  const isOwn = names.includes(subject.name);
  if (!isOwn && names.some(isCodeWord)) log.repaired('broken-metadata', line, wrongTitle(title, subject.name));
  else if (isOwn && summary) page.description.unshift(element('p', [text(summary)], {}, line));
  else if (title && !title.includes(subject.name)) page.description.unshift(element('h3', [text(title)], {}, line));
  if (isOwn && prototype) page.syntax ??= { code: prototype.code, line };
  log.removed(title);
  return page;
}

/** Nothing when the first reading stands. `first` is the API that it found, if it found one. */
export function readDeclared(
  file: RawFile,
  clues: Clues,
  first: FirstApi | undefined,
  log: Log,
): DeclaredReading | undefined {
  const known = new Map(clues.known.map((each) => [each.name, each]));
  const taken = new Set(clues.taken);
  const headings = headingsOf(file.lines, file.bodyStart);
  const opening = titleHeading(headings, file);
  const asSections = first && isFromLearn(file) ? [] : apiSections(file.lines, headings, known, taken);
  // Where APIs stand side by side from the first line on, the first is no title.
  const isOneOfMany = asSections[0]?.heading === opening && asSections.slice(1).some(({ parent }) => !parent);
  const heading = isOneOfMany ? undefined : opening;
  const title = heading?.title ?? plainHeading(file.metadata.get('title')?.value ?? '');
  const below = headings.filter((each) => each !== heading);
  const lines = file.lines.map((line, index) => (index < file.bodyStart || index === heading?.index ? '' : line));

  const whole = { title, stem: clues.stem, lines, headings: below, isApi: first !== undefined };
  // On Learn, a page with none of an API's sections is an article, whatever it is named after.
  const isNotOne = isOneOfMany || (isFromLearn(file) && !hasApiSection(lines, below));
  const found = isNotOne ? undefined : subjectOfFile(whole, known);
  const subject = found && !taken.has(found.name) ? found : undefined;
  if (first && isFromLearn(file) && !(subject && corrects(subject, first))) return undefined;
  const sections = subject && isFromLearn(file) ? [] : apiSections(lines, below, known, taken, subject);
  // The first reading may have taken a library's name for that of one API.
  if (!subject && sections.length <= Number(first !== undefined)) return undefined;

  const cut = cutParts({ ...file, lines: subject ? lines : file.lines }, sections, title);
  const rest = { ...file, lines: cut.lines };
  const written = sections.length > 0 ? { lines: cut.written, line: 1 } : undefined;
  const reading: Reading | undefined = subject
    ? { type: 'page', page: readWhole(subject, rest, title, (heading?.index ?? 0) + 1, log) }
    : readArticle(
        { ...rest, metadata: new Map([['title', { value: title || clues.stem, line: 1 }], ...file.metadata]) },
        log,
      );
  return reading && { reading, parts: cut.parts, written };
}

/** Whether it says more than the first reading, which may have spelled the name with its owner or without its `_`. */
function corrects({ name, kind, declaredAs }: Subject, first: FirstApi): boolean {
  const isMiscalled = /^(?:struct|union|enum)$/.test(kind) && /^(?:function|method)$/.test(first.kind);
  const words = first.name.toLowerCase().match(/\w+/g) ?? ([] as string[]);
  return isMiscalled || declaredAs !== undefined || !words.includes(name.toLowerCase().replace(/^_+/, ''));
}
