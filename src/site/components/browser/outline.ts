/** A heading counts as reached when it is this near the top of the window. */
const REACHED_PX = 120;

/** Marks the section being read in the outline. */
export function followOutline(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.outline > ul > li > a')];
  if (links.length === 0) return;
  const reached = (link: HTMLAnchorElement): boolean => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    if (!heading?.offsetParent || heading.closest('.pager')) return false;
    return heading.getBoundingClientRect().top < REACHED_PX;
  };
  const update = (): void => {
    const current = links.findLast(reached);
    for (const link of links) link.ariaCurrent = link === current ? 'true' : null;
  };
  addEventListener('scroll', update, { passive: true });
  update();
}
