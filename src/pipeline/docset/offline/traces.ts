// A page from disk may not fetch a file, so it carries the traces of its demos.
import { OFFLINE_BASE } from './addresses.ts';

const TRACES_ADDRESS = new RegExp(`(<div class="demo-body" data-demo=")${OFFLINE_BASE}([^"?]+)[^"]*`, 'g');

/** `read` gives the JSON of a file, by its path from the site's root. */
export function withTraces(html: string, read: (file: string) => string): string {
  return html.replace(TRACES_ADDRESS, (_address, start, file) => {
    return `${start}data:application/json;base64,${Buffer.from(read(file)).toString('base64')}`;
  });
}
