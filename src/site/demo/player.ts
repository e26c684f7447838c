import { buildLanes, type DemoData, type Lane, lastPosition, openingPosition } from './lanes.ts';
import { find, toDom } from './to-dom.ts';
import { laneView, pictureView, placeView } from './view/demo.ts';
import { roleWord } from './view/words.ts';

const PACE_MS = { few: 1100, all: 400 };
/** Narrower than this, two lanes cannot stand side by side. It matches the container query in demo.css. */
const COMPARE_WIDTH_PX = 560;

function spoken(lane: Lane, position: number): string {
  const event = lane.rows[position - 1]?.event;
  const prefix = lane.label ? `${lane.label}: ` : '';
  if (!event) return `${prefix}${position ? 'End' : 'Start'}.`;
  const subject = event.subject ? ` for ${event.subject}` : '';
  const failure = event.failed ? ' fails' : '';
  const hazard = event.hazard ? ` Hazard. ${event.hazard.message}` : '';
  return `${prefix}${event.device} ${roleWord(event.role)} ${event.callback}${subject}${failure}.${hazard}`;
}

function mostRelevantLane(data: DemoData): number {
  const withMark = buildLanes(data, false).findIndex((lane) => lane.rows.some((row) => row.marked));
  return Math.max(withMark, 0);
}

/** Scrolls the timeline alone: the page must stay where the reader put it. */
function reveal(timeline: HTMLElement, row: HTMLElement | null): void {
  const top = row ? row.getBoundingClientRect().top - timeline.getBoundingClientRect().top : -timeline.scrollTop;
  if (top < 0 || top + (row?.offsetHeight ?? 0) > timeline.clientHeight) {
    timeline.scrollTop += top - timeline.clientHeight / 3;
  }
}

/** Brings the markup of `demoView` to life. */
export class Player {
  readonly #root: HTMLElement;
  readonly #data: DemoData;
  readonly #slider: HTMLInputElement;
  readonly #everything: HTMLInputElement;
  #lanes: Lane[] = [];
  /** The one lane on show, or -1 for all of them. */
  #chosen: number;
  #position = 0;
  #timer: number | undefined;

  constructor(root: HTMLElement, data: DemoData) {
    this.#root = root;
    this.#data = data;
    this.#slider = find(root, '[type=range]');
    this.#everything = find(root, '[type=checkbox]');
    this.#chosen = data.runs.length > 1 && root.clientWidth < COMPARE_WIDTH_PX ? mostRelevantLane(data) : -1;
    root.addEventListener('click', (event) => this.#click(event.target as HTMLElement));
    this.#slider.addEventListener('input', () => this.#seek(this.#slider.valueAsNumber));
    this.#everything.addEventListener('change', () => this.#rebuild());
    this.#rebuild();
    root.dataset.ready = '';
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    const button = find(this.#root, '[data-action=play]');
    button.textContent = 'Play';
    button.removeAttribute('data-playing');
  }

  #click(target: HTMLElement): void {
    const { action, choose, position } = target.closest<HTMLElement>('a,button,.demo-row')?.dataset ?? {};
    if (action === 'play') {
      if (this.#timer) this.pause();
      else this.#play();
    } else if (action) this.#seek(this.#position + (action === 'step' ? 1 : -1));
    else if (position) this.#seek(Number(position));
    else if (choose) {
      this.#chosen = Number(choose);
      this.#rebuild(this.#position);
    }
  }

  #play(): void {
    const last = lastPosition(this.#lanes);
    const untouched = !this.#root.hasAttribute('data-moved');
    this.#seek(untouched || this.#position >= last ? 0 : this.#position + 1);
    if (this.#position >= last) return;
    const button = find(this.#root, '[data-action=play]');
    button.textContent = 'Pause';
    button.dataset.playing = '';
    const pace = PACE_MS[this.#everything.checked ? 'all' : 'few'];
    this.#timer = window.setInterval(() => {
      this.#draw(this.#position + 1);
      if (this.#position >= last) this.pause();
    }, pace);
  }

  #seek(position: number): void {
    this.pause();
    this.#root.dataset.moved = '';
    this.#draw(position);
    // The slider speaks for itself.
    if (document.activeElement === this.#slider) return;
    find(this.#root, '[role=status]').textContent = this.#slider.getAttribute('aria-valuetext');
  }

  #rebuild(position?: number): void {
    this.pause();
    const all = buildLanes(this.#data, this.#everything.checked);
    this.#lanes = all.filter((_, at) => this.#chosen < 0 || at === this.#chosen);
    const holder = find(this.#root, '.demo-lanes');
    holder.toggleAttribute('data-compare', this.#lanes.length > 1);
    holder.replaceChildren(...this.#lanes.map((lane) => toDom(laneView(lane, this.#data, 0))));
    for (const button of this.#root.querySelectorAll<HTMLElement>('[data-choose]')) {
      button.setAttribute('aria-pressed', String(Number(button.dataset.choose) === this.#chosen));
    }
    if (position === undefined) this.#root.removeAttribute('data-moved');
    this.#slider.max = String(lastPosition(this.#lanes));
    this.#draw(position ?? openingPosition(all));
  }

  #draw(wanted: number): void {
    const last = lastPosition(this.#lanes);
    const position = Math.max(0, Math.min(wanted, last));
    this.#position = position;
    this.#slider.value = String(position);
    this.#slider.setAttribute('aria-valuetext', this.#lanes.map((lane) => spoken(lane, position)).join(' '));
    find(this.#root, '.demo-counter').textContent = position === last ? 'End' : `${position} / ${last - 1}`;
    // Not `disabled`: a disabled button would drop the keyboard's focus.
    find(this.#root, '[data-action=back]').setAttribute('aria-disabled', String(position === 0));
    find(this.#root, '[data-action=step]').setAttribute('aria-disabled', String(position === last));
    this.#root.querySelectorAll<HTMLElement>('.demo-lane').forEach((element, at) => {
      this.#drawLane(element, this.#lanes[at] as Lane);
    });
  }

  #drawLane(element: HTMLElement, lane: Lane): void {
    const position = Math.min(this.#position, lane.rows.length + 1);
    find(element, '.demo-picture').replaceChildren(
      ...pictureView(lane, position, this.#data).map((part) => toDom(part)),
    );
    find(element, '.demo-place').replaceWith(toDom(placeView(lane, position, this.#data)));
    element.querySelectorAll('.demo-row').forEach((row, at) => {
      row.toggleAttribute('data-ahead', at >= position);
      if (at + 1 === position) row.setAttribute('aria-current', 'step');
      else row.removeAttribute('aria-current');
    });
    reveal(find(element, '.demo-timeline'), element.querySelector('[aria-current]'));
  }
}
