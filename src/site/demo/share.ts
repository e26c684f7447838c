import { type Scenario, ScenarioError } from '../../engine/index.ts';

const LINK_VERSION = 1;

export interface Shared {
  /** Unchecked: it comes from whoever made the link. */
  json: string;
  compare: boolean;
}

/** The fragment of a playground address: `#v=1&s=<the scenario's JSON as base64url>`. */
export function toFragment(scenario: Scenario, compare = false): string {
  const bytes = new TextEncoder().encode(JSON.stringify(scenario));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const payload = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#v=${LINK_VERSION}${compare ? '&compare=1' : ''}&s=${payload}`;
}

/** Undefined for a fragment that is no share link. */
export function fromFragment(fragment: string): Shared | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  if (Number(fields.get('v')) > LINK_VERSION) {
    throw new ScenarioError('link', 'it was made by a newer winref.', 'Open it on the site that it came from.');
  }
  const payload = fields.get('s');
  if (payload === null) return undefined;
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (text) =>
      text.charCodeAt(0),
    );
    const json = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    JSON.parse(json);
    return { json, compare: fields.has('compare') };
  } catch {
    throw new ScenarioError('link', 'it is damaged or cut short.', 'Copy the whole address again.');
  }
}
