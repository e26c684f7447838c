import type { UserError } from '../system/errors.ts';

/** Makes the error for a value, which came from either a flag or the config file. */
export type Complaint = (cause: string) => UserError;

/** `docs`, `/docs` and `/docs/` all give `/docs/`. */
export function parseBase(value: string, complain: Complaint): string {
  if (/^[a-z]:[\\/]/i.test(value)) {
    const meant = /[\\/](?:Git|msys64)[\\/](.*)$/i.exec(value)?.[1] ?? 'docs';
    throw complain(
      `"${value}" is a Windows path. Git Bash rewrites an argument that starts with a slash: ` +
        `leave the slash out (--base=${meant}), or set MSYS_NO_PATHCONV=1.`,
    );
  }
  if (value.includes('://')) throw complain(`"${value}" is an address. Give that as the site, and only its path here.`);
  const segments = value.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  const wrong = segments.find((segment) => segment === '..' || !/^[\w.~-]+$/.test(segment));
  if (wrong)
    throw complain(`"${wrong}" cannot be part of the base. Use ASCII letters, digits and . _ ~ -, as in /docs/.`);
  return `/${segments.map((segment) => `${segment}/`).join('')}`;
}

/** The origin, and the base that the address implies. */
export function parseSite(value: string, complain: Complaint): { origin: string; path: string } {
  const url = URL.parse(value);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw complain(`"${value}" is not a web address. Write it in full, as in https://example.org.`);
  }
  return { origin: url.origin, path: parseBase(url.pathname, complain) };
}
