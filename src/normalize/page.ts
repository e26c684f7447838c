import type { FlawKind } from '../model/constants.ts';
import type { ApiKind, ApiRecord, Member, Notice, Parameter, Requirements } from '../model/record.ts';
import type { Block } from './tree.ts';

/** A flaw before it is known which file of which source it is in. */
export interface Finding {
  kind: FlawKind;
  line: number;
  message: string;
  repaired: boolean;
}

/** What happened to one file on its way to a page. */
export class Log {
  readonly findings: Finding[] = [];
  /** Text that was taken out on purpose; the audit accepts its absence. */
  readonly removals: string[] = [];

  repaired(kind: FlawKind, line: number, message: string): void {
    this.findings.push({ kind, line, message, repaired: true });
  }

  unrepaired(kind: FlawKind, line: number, message: string): void {
    this.findings.push({ kind, line, message, repaired: false });
  }

  removed(text: string): void {
    this.removals.push(text);
  }
}

/** A file that cannot be used. The message is the cause. */
export class Rejection extends Error {
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message);
    this.line = line;
  }
}

/** A parameter, field or constant. */
export interface Entry extends Pick<Member, 'offset' | 'size' | 'bits' | 'condition'> {
  name: string;
  line: number;
  blocks: Block[];
  type?: string;
  value?: string;
  direction?: Parameter['direction'];
  optional?: boolean;
  /** Listed after the regular entries, because the header file spells the name differently. */
  stray?: boolean;
  /** A parameter that the source listed without a name, and that was given one. */
  unnamed?: boolean;
  /** A parameter that only another of the page's functions takes. */
  ofOtherForm?: boolean;
}

export interface TitledSection {
  title: string;
  line: number;
  blocks: Block[];
}

export type RequirementKey = Exclude<keyof Requirements, 'other'>;

/** One statement of a requirement. An empty value says that the source left it blank. */
export interface StatedRequirement {
  key: RequirementKey | 'other';
  label: string;
  value: string;
  line: number;
  from: 'header' | 'table';
}

export interface Identity {
  /** The first part of the id: `wdfdevice`. Empty when the page does not say. */
  header: string;
  name: string;
  kind: ApiKind;
  /** The name with the underscore that a type's tag has. */
  tag?: string;
  /** The page's file name on Microsoft Learn, when its UID gives it. */
  learnName?: string;
}

export type LearnFamily = 'driver' | 'win32';

/** One copy of an API, whatever dialect it was written in. */
export interface Page extends Identity {
  date?: string;
  summary: string;
  aliases: string[];
  frameworks: ApiRecord['frameworks'];
  /** Asset id and old location, by which old pages link to this one. */
  formerIds: string[];
  family?: LearnFamily;
  /** The slug of the technology that the page states. */
  technology?: string;
  /** The `~r1` of a UID, which marks a further copy or an overload. */
  copyMark?: string;
  /** The processor that the title names: `Arm32`. */
  processor?: string;
  /** The name in the title, which settles a UID that is used twice. */
  titleName?: string;
  /** The typedefs that the metadata gives for a type, without the pointers. */
  typeNames?: string[];
  /** The name that people write for a type, which may be filed under its tag. */
  writtenName?: string;
  /** The type that the headers declare for a function which callers reach through a table. */
  declaredAs?: string;
  /** For a page that only its title identifies: whether it is a repository's file, or was saved from the web. */
  titled?: 'source' | 'saved';
  notices: { kind: Notice['kind']; blocks: Block[] }[];
  description: Block[];
  /** A sketch shows how something is used, and declares no names. */
  syntax?: { code: string; line: number; isSketch?: boolean };
  /** The language of `syntax`, when that is not C. */
  language?: string;
  /** The number of a message, code or constant. */
  value?: string;
  parameters: Entry[];
  members: Entry[];
  returns: Block[];
  sections: TitledSection[];
  remarks: Block[];
  examples: Block[];
  requirements: StatedRequirement[];
  seeAlso: Block[];
}

export interface TechnologyName {
  slug: string;
  title?: string;
}

/** A header's own page or, with an empty `header`, a technology's. */
export interface Overview {
  header: string;
  technology?: TechnologyName;
  date?: string;
  blocks: Block[];
}

export const PROSE_FIELDS = ['description', 'returns', 'remarks', 'examples', 'seeAlso'] as const;

export function emptyPage(identity: Identity): Page {
  return {
    ...identity,
    summary: '',
    aliases: [],
    frameworks: [],
    formerIds: [],
    notices: [],
    description: [],
    parameters: [],
    members: [],
    returns: [],
    sections: [],
    remarks: [],
    examples: [],
    requirements: [],
    seeAlso: [],
  };
}

/** Replaces each piece of prose on a page. */
export function mapProse(page: Page, change: (blocks: Block[], place: string) => Block[]): void {
  for (const field of PROSE_FIELDS) page[field] = change(page[field], field === 'seeAlso' ? 'see also' : field);
  for (const entry of [...page.parameters, ...page.members]) entry.blocks = change(entry.blocks, entry.name);
  for (const section of page.sections) section.blocks = change(section.blocks, section.title);
  for (const notice of page.notices) notice.blocks = change(notice.blocks, 'notice');
}

export function allProse(page: Page): Block[] {
  const parts = [...page.notices, ...page.parameters, ...page.members, ...page.sections];
  return [...PROSE_FIELDS.flatMap((field) => page[field]), ...parts.flatMap((part) => part.blocks)];
}

export function isType(kind: ApiKind): boolean {
  return ['struct', 'union', 'enum', 'interface', 'class'].includes(kind);
}

/** `IFoo::Bar(ULONG)` gives `Bar`. */
export function shortName(name: string): string {
  return withoutOverload(name).split('::').at(-1) ?? name;
}

export function withoutOverload(name: string): string {
  return name.replace(/ ?\(.*$/, '');
}

export function quote(value: string): string {
  return `"${value.length > 160 ? `${value.slice(0, 160)}…` : value}"`;
}
