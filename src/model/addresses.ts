// Where articles and technologies are, from the site's root.

const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

export function articlePath(path: string): string {
  return `/docs/${encodePath(path)}/`;
}

export function contentsPath(path: string): string {
  return `/contents/${encodePath(path)}/`;
}

export function technologyPath(slug: string): string {
  return `/technologies/${slug}/`;
}
