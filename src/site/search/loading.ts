import { withBase } from '../views/base.ts';

export async function fetchJson<T>(path: string, options?: RequestInit): Promise<T> {
  const response = await fetch(withBase(path), options);
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.json();
}

type Lender<Opened> = <Value>(use: (opened: Opened) => Promise<Value>) => Promise<Value>;

/** After a failure, the next use starts afresh: the connection may be back, or the site published anew. */
export function openedOnUse<Opened>(open: () => Promise<Opened>): Lender<Opened> {
  let opened: Promise<Opened> | undefined;
  return async (use) => {
    opened ??= open();
    try {
      return await use(await opened);
    } catch (error) {
      opened = undefined;
      throw error;
    }
  };
}
