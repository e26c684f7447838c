// Where articles and technologies are, from the site's root. Their paths hold no `#`, `?` or `%`.

export function articlePath(path: string): string {
  return `/docs/${encodeURI(path)}/`;
}

export function contentsPath(path: string): string {
  return `/contents/${encodeURI(path)}/`;
}

export function technologyPath(slug: string): string {
  return `/technologies/${slug}/`;
}

/** One page of the long list that starts at `path`. No id holds a dot, so it is no API's address. */
export function pagedPath(path: string, page: number): string {
  return page > 1 ? `${path}page.${page}/` : path;
}
