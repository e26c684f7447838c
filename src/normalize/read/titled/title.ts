import type { ApiKind } from '../../../model/record.ts';
import { kindOfWords } from '../identity.ts';

/** What a title says of the API that its page is about. */
export interface ApiTitle {
  /** The first is the page's own. */
  names: [string, ...string[]];
  kind?: ApiKind;
  /** Tells namesakes apart: ` (tooltip)`, or an overload's `(int,float)`. */
  qualifier?: string;
  /** A rule's driver model. */
  model?: string;
  value?: string;
  /** The parameters or members that its declaration has. */
  entries?: string[];
}

const NAME = String.raw`[A-Za-z_]\w*(?:(?:::|\.)(?:operator(?: ?[^\w\s(.,:]{1,3}| ?\(\)| [A-Za-z_]\w*\*?)|~?\w+))*(?:\[\w+\])?`;
const QUALIFIER = String.raw` ?\([^()]*\)`;
const HEADER_FILE = / ?\(([\w./-]+\.h(?:pp|xx)?)\)$/i;
/** These name the documentation that a page is in, not a variant of the API. */
const SET_LABEL = / ?\((?:CRT|Windows|Windows Drivers|WinDbg|HLSL reference|DirectX HLSL|DirectShow|)\)$/i;

const OTHER_KINDS: [RegExp, ApiKind][] = [
  [/^(?:constructor|destructor|operator|(?:static|event|callback) method)$/, 'method'],
  [/^(?:(?:wmi|server wmi) class|object)$/, 'class'],
  [/^(?:com|dispatch) interface$/, 'interface'],
  [/^(?:inline function|intrinsic|entry point)$/, 'function'],
  [/^(?:enumerated type|enumeration type)$/, 'enum'],
  [/^(?:message|notification(?: code| message)?|command)$/, 'message'],
  [/^(?:property|attribute)$/, 'property'],
  [/^event$/, 'event'],
  [/^(?:(?:data )?member|(?:member |global )?variable)$/, 'variable'],
  [/^(?:socket option|constant|guid)$/, 'constant'],
  [/^element$/, 'element'],
  [/^(?:data type|typedef|(?:simple|complex) type)$/, 'typedef'],
];

export function kindNamed(words: string): ApiKind | undefined {
  const lowerCase = words.toLowerCase();
  return kindOfWords(lowerCase) ?? OTHER_KINDS.find(([pattern]) => pattern.test(lowerCase))?.[1];
}

type Parts = Record<string, string | undefined>;

function listed(names: string): ApiTitle['names'] {
  return names.split(/,? and |, ?/) as ApiTitle['names'];
}

/** An extension is typed with or without its library: `!usbkd.hub` or `!hub`. */
function withShortForms(names: ApiTitle['names']): ApiTitle['names'] {
  return [...names, ...names.filter((name) => /^!\w+\.(?!help$)/.test(name)).map((name) => name.replace(/\w+\./, ''))];
}

function named({ names = '', qualifier, words }: Parts): ApiTitle | undefined {
  const kind = words
    ? kindNamed(words.replace(/(?<=function|macro|method)s$/i, names.includes(',') ? '' : 's'))
    : undefined;
  if (words && !kind) return undefined;
  const own = qualifier && !SET_LABEL.test(qualifier) ? qualifier : undefined;
  return { names: listed(names.replace(/\.(?=[\w~])/g, '::')), kind, qualifier: own };
}

/** Each form that a title takes, most particular first, and what it says. */
const FORMS: [string, (parts: Parts) => ApiTitle | undefined][] = [
  [
    String.raw`bug check (?<value>0x[\da-f]+):? (?<names>\w+)(?: \(.*\))?`,
    ({ names = '', value }) => ({ names: [names], kind: 'bugcheck', value: value?.replace('X', 'x') }),
  ],
  [
    String.raw`(?<names>\w+) rule(?: \((?<model>\w*)\))?`,
    ({ names = '', model }) => ({ names: [names], kind: 'rule', model: model?.toLowerCase() || undefined }),
  ],
  [
    String.raw`INF (?<names>[\w.]+) (?<words>directive|section)`,
    ({ names = '', words = '' }) => ({ names: [names], kind: words.toLowerCase() as ApiKind }),
  ],
  [
    String.raw`(?<names>[!.][\w.*$]+(?:, [!.]?[\w.*]+)*)(?<qualifier> (?:[-/]?\w+|\?))?(?: \(.*\))?`,
    ({ names = '', qualifier }) => ({ names: withShortForms(listed(names)), kind: 'command', qualifier }),
  ],
  [
    String.raw`(?<member>\w+) (?<words>method|property|event) (?:of|in) (?:the )?(?:class )?(?<owner>\w+)(?: class| interface| object)?(?:${QUALIFIER})?`,
    ({ owner, member, words }) => named({ names: `${owner}::${member}`, words }),
  ],
  [
    String.raw`(?<names>\w+(?: \w+)?)(?<qualifier> \((?:sm\d\S*|directx hlsl)[^()]* asm\)| - [pv]s(?:_\d_\w)?(?: asm| and up)?(?:, [pv]s)?)`,
    ({ names = '', qualifier }) => ({ names: [names], kind: 'instruction', qualifier }),
  ],
  [
    String.raw`(?:\w+::)?(?<member>\w+)(?<qualifier>${QUALIFIER}) function for (?<owner>\w+)`,
    ({ owner, member, qualifier }) => named({ names: `${owner}::${member}`, qualifier, words: 'method' }),
  ],
  [
    `(?<names>${NAME}) (?<use>(?:for|of) .+?) (?<words>union|structure|routine|function)`,
    ({ names, use, words }) => named({ names, qualifier: ` (${use})`, words }),
  ],
  [
    `(?<names>${NAME}(?:(?:,? and |, ?)${NAME})*)(?<qualifier>${QUALIFIER})?(?: (?<words>[a-z/]+(?: [a-z]+){0,2})(?:${QUALIFIER})?)?`,
    named,
  ],
  [
    String.raw`(?<name>\w+)A/W (?<words>\w+)`,
    ({ name, words }) => named({ names: `${name}, ${name}A, ${name}W`, words }),
  ],
  // "Bessel functions: _j0, _j1" and "assert macro, _assert".
  [String.raw`[a-z ]+ (?<words>functions|macros): (?<names>\w+(?:, \w+)+)`, named],
  [
    String.raw`(?<first>\w+) (?<words>macro)(?<others>(?:, \w+)+)`,
    ({ first, others, words }) => named({ names: `${first}${others}`, words }),
  ],
];
const PATTERNS = FORMS.map(([pattern, read]) => [new RegExp(`^${pattern}$`, 'i'), read] as const);

/** A heading without its anchors, marks and escapes. */
export function plainHeading(written: string): string {
  return written
    .slice(0, 4000)
    .replace(/<\/?(?:span|a|b|i|em|strong|code)\b[^<>]*>|`|\*\*|\{#[\w-]+\}/gi, '')
    .replace(/\\(?=[^\w\s]|_)/g, '')
    .replace(/&(?:nbsp|#160);/g, ' ')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Splits off the header file that a title may end in. */
export function splitTitle(written: string): { words: string; headerFile?: string } {
  const title = plainHeading(written).slice(0, 1000);
  // Overloads are told apart at the very end: `Add method (List.h) - pos parameter`.
  const [, name, rest = '', variant] = /^(\S+)((?: [a-z]+)? \([^()]+\)) - ([^()]+)$/i.exec(title) ?? [];
  const ordered = variant ? `${name} (${variant})${rest.replace(SET_LABEL, '')}` : title;
  return { words: ordered.replace(HEADER_FILE, ''), headerFile: HEADER_FILE.exec(ordered)?.[1] };
}

export function parseApiTitle(words: string): ApiTitle | undefined {
  for (const [pattern, read] of PATTERNS) {
    const parts = pattern.exec(words)?.groups;
    const title = parts && read(parts);
    if (title) return title;
  }
  return undefined;
}

/** `k, kb (Display Stack)` or `~e (Thread Command)`, on a page that is known to be about a debugger command. */
export function parseCommandTitle(words: string): ApiTitle | undefined {
  const names = /^([^a-z]{1,12}|\S+(?:, \S+)*) \(.+\)$/.exec(words)?.[1];
  return names ? { names: names.split(', ') as ApiTitle['names'], kind: 'command' } : undefined;
}
