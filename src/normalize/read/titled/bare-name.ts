import type { ApiKind } from '../../../model/record.ts';
import { shortName } from '../../page.ts';
import type { Outline, RawSection } from '../outline.ts';
import type { Role } from '../roles.ts';
import { kindNamed, plainHeading } from './title.ts';

/** Windows names these families by a prefix. */
const PREFIXES: [RegExp, ApiKind][] = [
  [/_X{3}$|_Xxx$/, 'constants'],
  [/^IRP_M[JN]_/, 'irp'],
  [/^OID_/, 'oid'],
  [/^WDI_TLV_/, 'tlv'],
  [/^(?:IOCTL|FSCTL|SIO)_/, 'ioctl'],
  [/^(?:KSPROPERTY|DEVPKEY|PKEY)_/, 'property'],
  [/^(?:KSEVENT|EC|NDIS_STATUS)_/, 'event'],
  [/^WM_/, 'message'],
];
/** A page shows what it is about early, and the patterns need not run over more. */
const MAX_OPENING_LENGTH = 40_000;

function textOfRoles(sections: RawSection[], ...roles: Role[]): string {
  const lines = sections.flatMap(({ role, lines }) => (roles.includes(role) ? lines.slice(0, 400) : []));
  return lines.join('\n').slice(0, MAX_OPENING_LENGTH).replaceAll('\\_', '_');
}

/** Whether code has a pattern, in which `NAME` stands for the name. */
function shows(code: string, pattern: RegExp, name: string): RegExpExecArray | null {
  return new RegExp(
    pattern.source.replace('NAME', () => name.replace(/\W/g, '\\$&')),
    'm',
  ).exec(code);
}

function declaredType(name: string, code: string): ApiKind | undefined {
  const tagged = shows(code, /\b(struct|union|enum|class)\s+(?:_|tag)?NAME\s*[{:]/, name);
  const typedef = shows(code, /\}\s*NAME\s*[,;]/, name) && /typedef\s+(struct|union|enum)/.exec(code);
  const keyword = (tagged ?? typedef)?.[1] as ApiKind | undefined;
  if (keyword) return keyword;
  if (shows(code, /\*\s*NAME\s*\)\s*\(/, name)) return 'callback';
  return shows(code, /^\s{0,8}typedef [\w *]{1,80}\bNAME(?:\[\w*\])?;/, name) ? 'typedef' : undefined;
}

/** The C runtime declares a function, then a macro of the same name. */
function declaredCall(name: string, code: string): ApiKind | undefined {
  if (shows(code.replace(/^[ \t]*#.*/gm, ''), /NAME\**\s*\(/, name)) return 'function';
  return shows(code, /#\s*define\s+NAME\(/, name) ? 'macro' : undefined;
}

/** "The FOO_BAR property…" or "This event…" */
function introducedKind(name: string, description: string): ApiKind | undefined {
  const words = plainHeading(description.replace(/\]\([^)]{0,400}\)|[[*]/g, '')).split(/[ ,.]+/);
  const at = words.indexOf(name);
  const subject = /^This (?:event|method|function|macro|property)$/.test(words.slice(0, 2).join(' ')) ? 0 : at;
  const [first = '', second = ''] = subject < 0 ? [] : words.slice(subject + 1, subject + 3);
  // A "property set" is no property, and a "command" may be sent in any way.
  if (second === 'set' || /^(?:command|object|member|class|interface)$/.test(first)) return undefined;
  return kindNamed(`${first} ${second}`) ?? kindNamed(first);
}

/** The weaker hints, for a page whose metadata says that it is about an API. */
function hintedKind(name: string, syntax: string, description: string): ApiKind | undefined {
  if (shows(syntax, /#\s*define\s+NAME\b/, name)) return 'macro';
  if (shows(syntax, /[\w*] +\**NAME(?:\[\w*\])?;/, name)) return 'variable';
  if (/^\|\s*Method\s*\|/m.test(description)) return 'class';
  if (/Guid$/.test(name)) return 'constant';
  return /\bfunction names?\b/.test(description) ? 'function' : undefined;
}

/** The kind of an API whose title is only its name, from that name, its declaration, its first words or its sections. */
export function kindOfBareName(fullName: string, { sections }: Outline, isApiRef: boolean): ApiKind | undefined {
  const name = shortName(fullName);
  const [description, syntax] = [textOfRoles(sections, 'description'), textOfRoles(sections, 'syntax')];
  const opening = `${description}\n${syntax}`;
  const hasCallSection = sections.some(({ role }) => role === 'parameters' || role === 'returns');
  const hasElements = sections.some(({ title }) => /^(?:child|parent) elements$/i.test(title));
  return (
    PREFIXES.find(([pattern]) => pattern.test(name))?.[1] ??
    declaredType(name, opening) ??
    declaredCall(name, syntax || (hasCallSection ? description : '')) ??
    (hasElements ? 'element' : introducedKind(name, description)) ??
    (/^_*[A-Z][A-Z\d]+_|^_[A-Z]+$/.test(name) ? 'constant' : undefined) ??
    (isApiRef || syntax.includes('extern ') ? hintedKind(name, syntax, description) : undefined) ??
    (hasCallSection && syntax ? 'function' : undefined)
  );
}
