import { withBase } from '../views/base.ts';

export async function fetchJson<T>(path: string, options?: RequestInit): Promise<T> {
  const response = await fetch(withBase(path), options);
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.json();
}
