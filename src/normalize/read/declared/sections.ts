// Finds the sections of a file that are each about one API.
import { isCodeWord } from '../../link/catalog.ts';
import { only } from '../../lists.ts';
import { isType } from '../../page.ts';
import { type CodeDeclaration, mainDeclarations } from '../../signature/declarations.ts';
import { declaredAmong } from './code.ts';
import { DETAILS_RANK, type Heading, namesInHeading } from './headings.ts';
import { sectionTitle } from './outline.ts';
import { byName, type Declared, hasApiSection, type Subject, subjectNamed } from './subject.ts';

export interface ApiSection {
  heading: Heading;
  /** The index of the line after it. */
  end: number;
  /** Several share the text of a heading such as `Open, Close`. */
  subjects: Subject[];
  /** Its heading names another API than its code does. */
  isMisnamed: boolean;
  parent?: ApiSection;
}

interface Candidate extends Omit<ApiSection, 'parent'> {
  declarations: CodeDeclaration[];
  /** It has a declaration or sections of its own, and not only a name that the headers know. */
  isSure: boolean;
}

/** Each of them gets a copy of the text. */
const MAX_SHARING = 16;

/** Where each heading's section ends. Parameters and the like belong to it even at its own level. */
function endsOf(headings: Heading[], lineCount: number): Map<Heading, number> {
  const ends = new Map(headings.map((heading) => [heading, lineCount]));
  const open: Heading[] = [];
  for (const heading of headings) {
    const isPart = sectionTitle(heading.title) !== undefined;
    const closes = ({ rank, title }: Heading): boolean =>
      rank > heading.rank || (rank === heading.rank && (!isPart || sectionTitle(title) !== undefined));
    while (open.length > 0 && closes(open.at(-1) as Heading)) ends.set(open.pop() as Heading, heading.index);
    if (heading.title) open.push(heading);
  }
  return ends;
}

function candidateAt(
  lines: string[],
  [heading, ...parts]: [Heading, ...Heading[]],
  ownEnd: number,
  known: Declared['known'],
): Omit<Candidate, 'end'> {
  const { names, kind, prototype } = namesInHeading(heading.title);
  const own = names.length > 0 ? lines.slice(heading.index, ownEnd) : [];
  const declarations = [...(prototype ? [prototype] : []), ...declaredAmong(own)];
  const declared = { known, coded: byName(declarations) };
  const meant = names.flatMap((name) =>
    name.endsWith('*')
      ? declarations.map((each) => each.name).filter((each) => each.startsWith(name.slice(0, -1)))
      : name,
  );
  const hasSections = hasApiSection(own, parts);
  const isBorneOut = (name: string): boolean => declared.coded.has(name) || hasSections || isCodeWord(name);
  const subjects = [...new Set(meant)].filter(isBorneOut).flatMap((name) => subjectNamed(name, kind, declared) ?? []);
  const isSure = hasSections || subjects.some(({ name }) => declared.coded.has(name));
  return { heading, subjects: subjects.length > MAX_SHARING ? [] : subjects, declarations, isSure, isMisnamed: false };
}

/** A heading that was copied from another section gives way to the section's own code. */
function correctCopiedHeadings(candidates: Candidate[], known: Declared['known']): void {
  const declares = ({ declarations }: Candidate, name: string): boolean => byName(declarations).has(name);
  const rightful = new Set(
    candidates.flatMap((each) => each.subjects.map(({ name }) => name).filter((name) => declares(each, name))),
  );
  for (const candidate of candidates) {
    const name = namesInHeading(candidate.heading.title).names[0] ?? '';
    const main = only(mainDeclarations(candidate.declarations));
    if (!main || !rightful.has(name) || declares(candidate, name) || rightful.has(main.name)) continue;
    const subject = subjectNamed(main.name, undefined, { known, coded: byName([main]) }) as Subject;
    Object.assign(candidate, { subjects: [subject], isSure: true, isMisnamed: true });
  }
}

function candidatesOf(lines: string[], headings: Heading[], known: Declared['known']): Candidate[] {
  const ends = endsOf(headings, lines.length);
  // Each heading with those of its parameters, remarks and so on.
  const groups: [Heading, ...Heading[]][] = [];
  for (const heading of headings) {
    if (!sectionTitle(heading.title) || heading.rank % DETAILS_RANK === 0) groups.push([heading]);
    else groups.at(-1)?.push(heading);
  }
  const candidates = groups.map((group, position): Candidate => {
    const end = ends.get(group[0]) as number;
    return { ...candidateAt(lines, group, Math.min(end, groups[position + 1]?.[0].index ?? end), known), end };
  });
  correctCopiedHeadings(candidates, known);
  return candidates.filter(({ subjects }) => subjects.length > 0);
}

/** A pointer to a function below its table, or a function below its class, is named after both. */
function withOwner({ subjects, declarations }: Candidate, owner: Subject | undefined): Subject[] {
  if (!owner || !isType(owner.kind)) return subjects;
  const coded = byName(declarations);
  return subjects.map((subject) => {
    const own = coded.get(subject.name);
    const isOwned = own?.isMember || (own?.kind === 'function' && /^(?:class|interface)$/.test(owner.kind));
    if (!own || !isOwned) return subject;
    return { name: `${owner.name}::${own.name}`, aliases: [], kind: own.kind, entries: [] };
  });
}

/** In the order of the file. `owner` is the API that the file as a whole is about. */
export function apiSections(
  lines: string[],
  headings: Heading[],
  known: Declared['known'],
  taken: Set<string>,
  owner?: Subject,
): ApiSection[] {
  const candidates = candidatesOf(lines, headings, known);
  const sections: ApiSection[] = [];
  const named = new Set(owner && [owner.name]);
  const sure = new Set(candidates.flatMap(({ isSure, subjects }) => (isSure ? subjects.map(({ name }) => name) : [])));
  for (const candidate of candidates) {
    const { heading, end, isSure, isMisnamed, declarations } = candidate;
    let parent = sections.at(-1);
    while (parent && parent.end <= heading.index) parent = parent.parent;
    const around = parent?.subjects[0] ?? owner;
    const coded = byName(declarations);
    // Within an API's text a name may be a parameter's, and a lone one in a guide is only its topic.
    const counts = ({ name }: Subject): boolean =>
      around ? coded.has(name) : isSure || (candidates.length > 1 && !sure.has(name));
    const own = withOwner({ ...candidate, subjects: candidate.subjects.filter(counts) }, around);
    const subjects = own.filter(({ name }) => !taken.has(name) && !named.has(name));
    for (const { name } of subjects) named.add(name);
    if (subjects.length > 0) sections.push({ heading, end, subjects, isMisnamed, parent });
  }
  return sections;
}
