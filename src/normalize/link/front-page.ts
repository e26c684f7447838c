// When Microsoft withdrew a page, such as its glossary, it sent the links to a front page.
import { LEARN } from './address.ts';
import { canonicalUrl } from './documents.ts';

const FRONT_PAGES = new Set(
  ['', '/windows-hardware/drivers', '/windows-hardware/drivers/ddi', '/windows/win32', '/windows/win32/api'].map(
    (path) => LEARN + path,
  ),
);
const NAMES_THE_WHOLE =
  /\b(?:documentation|docs|Learn|(?:API|DDI|driver) reference|Driver Kit|WDK|Dev(?:eloper)? Center)\)?$|^https?:/i;

/** Whether a link promises a topic and leads to a front page, which explains none. */
export function isStrayFrontPage(url: string, label: string): boolean {
  return FRONT_PAGES.has(canonicalUrl(url) ?? '') && !NAMES_THE_WHOLE.test(label);
}
