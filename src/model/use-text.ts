// Uses in words and addresses, for the site and the Markdown copy alike.
import { headingAnchor } from './anchor.ts';
import type { SourceCredit } from './report.ts';
import type { UsePlace } from './use.ts';

export const USES_TITLE = 'In real code';

export const placeText = ({ file, line }: UsePlace): string => `${file}, line ${line}`;

/** The line as it was fetched, when its source is on a known host. */
export function useUrl({ file, line }: UsePlace, source: SourceCredit | undefined): string | undefined {
  return source?.browseUrl && `${source.browseUrl}${file.split('/').map(encodeURIComponent).join('/')}#L${line}`;
}

/** The site's own copy of a source's licence, else the address that the config gives. */
export function licenceAddress({ name, licenseText, licenseUrl }: SourceCredit): string | undefined {
  return licenseText ? `/licenses/#${headingAnchor(name)}` : licenseUrl;
}
