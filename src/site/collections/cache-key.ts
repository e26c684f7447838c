import { hash } from 'node:crypto';
import { getCredits, getSections } from './site.ts';

export interface StaticPath<Props> {
  params: Record<string, string | undefined>;
  props: Props;
  cacheKey?: string;
}

/**
 * Lets a rebuild keep each page whose props are the same. So the page must take all its data from them, as plain
 * JSON, with the digest of any file that it reads. A route that does not use this is rendered in every build.
 */
export async function keyedByProps<Props>(paths: StaticPath<Props>[]): Promise<StaticPath<Props>[]> {
  const onEveryPage = JSON.stringify([await getSections(), getCredits()]);
  return paths.map((path) => ({ ...path, cacheKey: hash('sha1', onEveryPage + JSON.stringify(path.props)) }));
}
