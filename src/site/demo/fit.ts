// Fits a demo's markup to the room that it has. This needs no trace, so it is done before the player is fetched.

/** Narrower than this, two lanes cannot stand side by side. It matches the container query in frame.css. */
const COMPARE_WIDTH_PX = 560;

/** Scrolls the timeline alone: the page must stay where the reader put it. */
export function revealCurrentRow(timeline: HTMLElement): void {
  const row = timeline.querySelector<HTMLElement>('[aria-current]');
  const top = row ? row.getBoundingClientRect().top - timeline.getBoundingClientRect().top : -timeline.scrollTop;
  if (top < 0 || top + (row?.offsetHeight ?? 0) > timeline.clientHeight) {
    timeline.scrollTop += top - timeline.clientHeight / 3;
  }
}

/** `chosen` is the number of a lane, or -1 for all of them. */
export function pressChoice(root: HTMLElement, chosen: number): void {
  for (const button of root.querySelectorAll<HTMLElement>('[data-choose]')) {
    button.setAttribute('aria-pressed', String(Number(button.dataset.choose) === chosen));
  }
}

function keepLeadingLane(root: HTMLElement, holder: HTMLElement): void {
  const leading = Number(holder.dataset.leading);
  holder.replaceChildren(holder.children[leading] as Element);
  holder.removeAttribute('data-compare');
  pressChoice(root, leading);
  root.querySelector('[type=range]')?.setAttribute('max', String(holder.querySelectorAll('.demo-row').length));
}

export function fitDemo(root: HTMLElement): void {
  const compared = root.querySelector<HTMLElement>('[data-compare]');
  if (compared && root.clientWidth < COMPARE_WIDTH_PX) keepLeadingLane(root, compared);
  root.querySelectorAll<HTMLElement>('.demo-timeline').forEach(revealCurrentRow);
}
