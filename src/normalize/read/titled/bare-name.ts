import type { ApiKind } from '../../../model/record.ts';
import { shortName } from '../../page.ts';
import type { Outline } from '../outline.ts';
import { kindNamed, plainHeading } from './title.ts';

/** Windows names these families by a prefix. */
const PREFIXES: [RegExp, ApiKind][] = [
  [/_X{3}$|_Xxx$/, 'constants'],
  [/^IRP_M[JN]_/, 'irp'],
  [/^OID_/, 'oid'],
  [/^WDI_TLV_/, 'tlv'],
  [/^(?:IOCTL|FSCTL|SIO)_/, 'ioctl'],
  [/^(?:KSPROPERTY|DEVPKEY|PKEY)_/, 'property'],
  [/^(?:KSEVENT|EC)_/, 'event'],
  [/^WM_/, 'message'],
];

/** What the code before the remarks declares the name as. */
function declaredKind(name: string, opening: string): ApiKind | undefined {
  const literal = name.replace(/\W/g, '\\$&');
  const type = new RegExp(`\\b(struct|union|enum|class)\\s+(?:_|tag)?${literal}\\s*[{:]`).exec(opening)?.[1];
  if (type) return type as ApiKind;
  const typedef =
    new RegExp(`\\}\\s*${literal}\\s*[,;]`).test(opening) && /typedef\s+(struct|union|enum)/.exec(opening)?.[1];
  if (typedef) return typedef as ApiKind;
  if (new RegExp(`#\\s*define\\s+${literal}\\(`).test(opening)) return 'macro';
  if (new RegExp(`\\*\\s*${literal}\\s*\\)\\s*\\(`).test(opening)) return 'callback';
  return undefined;
}

/** "The FOO_BAR property…" */
function introducedKind(name: string, description: string): ApiKind | undefined {
  const words = plainHeading(description.replace(/\]\([^)]*\)|[[*]/g, '')).split(/[ ,.]+/);
  const at = words.indexOf(name);
  const [first = '', second = ''] = at < 0 ? [] : words.slice(at + 1, at + 3);
  // A "property set" is no property, and a "command" may be sent in any way.
  if (second === 'set' || /^(?:command|object|member|class|interface)$/.test(first)) return undefined;
  return kindNamed(`${first} ${second}`) ?? kindNamed(first);
}

/** The kind of an API whose title is only its name, from that name, its declaration, its first words or its sections. */
export function kindOfBareName(fullName: string, { sections }: Outline): ApiKind | undefined {
  const name = shortName(fullName);
  const linesOf = (...roles: string[]): string =>
    sections
      .flatMap(({ role, lines }) => (roles.includes(role) ? lines.slice(0, 400) : []))
      .join('\n')
      .slice(0, 40_000);
  const opening = linesOf('description', 'syntax').replaceAll('\\_', '_');
  const syntax = linesOf('syntax').replaceAll('\\_', '_');
  const hasCallSection = sections.some(({ role }) => role === 'parameters' || role === 'returns');
  const isCalled = (code: string): boolean => new RegExp(`${name.replace(/\W/g, '\\$&')}\\**\\s*\\(`).test(code);

  const known = PREFIXES.find(([pattern]) => pattern.test(name))?.[1] ?? declaredKind(name, opening);
  if (known) return known;
  if (isCalled(syntax) || (hasCallSection && isCalled(opening))) return 'function';
  const introduced = introducedKind(name, linesOf('description'));
  if (introduced) return introduced;
  if (opening.includes(`<${name}`) && sections.some(({ title }) => /^(?:child|parent) elements$/i.test(title)))
    return 'element';
  if (/^[A-Z][A-Z\d]+_/.test(name)) return 'constant';
  if (hasCallSection && /[a-z]/.test(name) && syntax) return 'function';
  return syntax.includes(name) && /\bextern\b/.test(syntax) ? 'variable' : undefined;
}
