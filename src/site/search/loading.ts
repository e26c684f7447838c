import { withBase } from '../views/base.ts';

export async function fetchJson<T>(path: string, options?: RequestInit): Promise<T> {
  const response = await fetch(withBase(path), options);
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.json();
}

/** Opens something at its first use. After a failure it starts afresh: the connection may be back, or the site new. */
export function openedOnUse<Opened>(open: () => Promise<Opened>) {
  let opened: Promise<Opened> | undefined;
  return async <Value>(use: (opened: Opened) => Promise<Value>): Promise<Value> => {
    opened ??= open();
    try {
      return await use(await opened);
    } catch (error) {
      opened = undefined;
      throw error;
    }
  };
}
