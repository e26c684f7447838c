import { joinBase } from './paths.ts';

/** The address of a path inside the site, such as `playground/` or `/api/wdfdevice/`. Works in the browser too. */
export function withBase(path: string): string {
  return joinBase(import.meta.env.BASE_URL, path);
}
