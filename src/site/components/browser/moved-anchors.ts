/** The pager's link to the page of a long list that has this anchor, unless that is `page` itself. */
export function pageWith(page: Document, id: string): HTMLAnchorElement | undefined {
  const target = page.getElementById(id);
  if (target) return target.closest<HTMLAnchorElement>('.pager a') ?? undefined;
  // Constants are too many to list in a pager, so each of their pages has a range of names.
  const ranges = [...page.querySelectorAll<HTMLAnchorElement>('.pager [data-from]')];
  const link = ranges.findLast(({ dataset }) => (dataset.from ?? '') <= id);
  return link?.hasAttribute('aria-current') ? undefined : link;
}
