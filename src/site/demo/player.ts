import type { Command } from './commands.ts';
import { pressChoice, revealCurrentRow } from './fit.ts';
import { buildLanes, type DemoData, type Lane, lastPosition, openingPosition } from './lanes.ts';
import { find, toDom } from './to-dom.ts';
import { counterWords, laneView, pictureView, placeView } from './view/demo.ts';
import { roleWord } from './view/words.ts';

const PACE_MS = { few: 1100, all: 400 };

function spoken(lane: Lane, position: number): string {
  const event = lane.rows[position - 1]?.event;
  const prefix = lane.label ? `${lane.label}: ` : '';
  if (!event) return `${prefix}${position ? 'End' : 'Start'}.`;
  const subject = event.subject ? ` for ${event.subject}` : '';
  const failure = event.failed ? ' fails' : '';
  const hazard = event.hazard ? ` Hazard. ${event.hazard.message}` : '';
  return `${prefix}${event.device} ${roleWord(event.role)} ${event.callback}${subject}${failure}.${hazard}`;
}

/** Brings the markup of `demoView` to life, as `fitDemo` has left it. */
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
    this.#chosen = Number(root.querySelector<HTMLElement>('[aria-pressed=true]')?.dataset.choose ?? -1);
    // The lanes stay as they are if they can: the reader may be on one of their links.
    if (this.#everything.checked) this.#rebuild();
    else this.#drawControls(this.#chooseLanes());
    root.dataset.ready = '';
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    const button = find(this.#root, '[data-action=play]');
    button.textContent = 'Play';
    button.removeAttribute('data-playing');
  }

  obey(command: Command): void {
    switch (command.do) {
      case 'play':
        if (this.#timer) this.pause();
        else this.#play();
        break;
      case 'back':
      case 'step':
        this.#seek(this.#position + (command.do === 'step' ? 1 : -1));
        break;
      case 'seek':
        this.#seek(command.position);
        break;
      case 'choose':
        this.#chosen = command.lane;
        this.#rebuild(this.#position);
        break;
      case 'refilter':
        this.#rebuild();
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

  /** Sets the lanes that the controls ask for, and gives the position at which they open. */
  #chooseLanes(): number {
    const all = buildLanes(this.#data, this.#everything.checked);
    this.#lanes = all.filter((_, at) => this.#chosen < 0 || at === this.#chosen);
    this.#slider.max = String(lastPosition(this.#lanes));
    return openingPosition(all);
  }

  #rebuild(position?: number): void {
    this.pause();
    const opening = this.#chooseLanes();
    const holder = find(this.#root, '.demo-lanes');
    holder.toggleAttribute('data-compare', this.#lanes.length > 1);
    holder.replaceChildren(...this.#lanes.map((lane) => toDom(laneView(lane, this.#data, 0))));
    pressChoice(this.#root, this.#chosen);
    if (position === undefined) this.#root.removeAttribute('data-moved');
    this.#draw(position ?? opening);
  }

  #draw(position: number): void {
    this.#drawControls(position);
    this.#root.querySelectorAll<HTMLElement>('.demo-lane').forEach((element, at) => {
      this.#drawLane(element, this.#lanes[at] as Lane);
    });
  }

  #drawControls(wanted: number): void {
    const last = lastPosition(this.#lanes);
    const position = Math.max(0, Math.min(wanted, last));
    this.#position = position;
    this.#slider.value = String(position);
    this.#slider.setAttribute('aria-valuetext', this.#lanes.map((lane) => spoken(lane, position)).join(' '));
    find(this.#root, '.demo-counter').textContent = counterWords(position, last);
    // Not `disabled`: a disabled button would drop the keyboard's focus.
    find(this.#root, '[data-action=back]').setAttribute('aria-disabled', String(position === 0));
    find(this.#root, '[data-action=step]').setAttribute('aria-disabled', String(position === last));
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
    revealCurrentRow(find(element, '.demo-timeline'));
  }
}
