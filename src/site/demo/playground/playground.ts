import { ImpossibleStep } from '../../../engine/errors.ts';
import { SCENARIO_VERSION, type Scenario, ScenarioError, simulate } from '../../../engine/index.ts';
import { listenForCommands } from '../commands.ts';
import { fitDemo } from '../fit.ts';
import type { DemoData } from '../lanes.ts';
import { h } from '../markup.ts';
import { Player } from '../player.ts';
import { fromFragment, toFragment } from '../share.ts';
import { find, toDom } from '../to-dom.ts';
import { demoView } from '../view/demo.ts';
import { devicesForm } from './device-form.ts';
import type { Editor } from './edits.ts';
import { moveFocus, redraw } from './redraw.ts';
import { playgroundData } from './result.ts';
import { optionsForm, stepsForm } from './step-form.ts';
import { tidy } from './tidy.ts';

const MAX_FILE_BYTES = 1_000_000;
const PLAIN_SCENARIO: Scenario = { devices: [{ name: 'device 1' }], steps: [{ do: 'start' }] };

/** What the page hands over in `data-playground`. */
export interface PlaygroundData {
  examples: Scenario[];
  links: DemoData['links'];
}

function parse(json: string): Scenario {
  let value: unknown;
  try {
    value = JSON.parse(json, (_, item) => item ?? undefined);
  } catch (error) {
    throw new ScenarioError('scenario', `this is not JSON (${(error as Error).message}).`, 'Correct the text.');
  }
  try {
    simulate(value);
  } catch (error) {
    // The form can show, and mend, a step that is well formed but impossible.
    if (!(error instanceof ImpossibleStep)) throw error;
  }
  return value as Scenario;
}

export class Playground implements Editor {
  scenario: Scenario;
  readonly open = new Set<string>();
  readonly #root: HTMLElement;
  readonly #links: DemoData['links'];
  readonly #compare: HTMLInputElement;
  readonly #json: HTMLTextAreaElement;
  #player: Player | undefined;

  constructor(root: HTMLElement) {
    const { examples, links }: PlaygroundData = JSON.parse(root.dataset.playground as string);
    this.#root = root;
    this.#links = links;
    this.#compare = this.#control('compare');
    this.#json = this.#control('json');
    this.scenario = structuredClone(examples[0] as Scenario);

    this.#on('example', 'change', (list) => {
      const chosen = list.value;
      this.#load(JSON.stringify(examples[Number(chosen)]));
      list.value = chosen;
    });
    this.#on('new', 'click', () => {
      this.#load(JSON.stringify(PLAIN_SCENARIO));
      moveFocus(this.#control('device-0-name'));
    });
    this.#on('compare', 'change', () => this.changed());
    this.#on('apply', 'click', () => this.#load(this.#json.value));
    this.#on('open', 'click', () => this.#control('file').click());
    this.#on('file', 'change', (input) => this.#openFile(input));
    this.#on('download', 'click', () => this.#download());
    this.#on('share', 'click', () => this.#share());
    addEventListener('hashchange', () => this.#openLink());

    this.#drawForms();
    this.#run();
    this.#openLink();
  }

  changed(focus = document.activeElement?.getAttribute('name') ?? ''): void {
    this.#drawForms();
    this.#run();
    this.#remember();
    if (focus) moveFocus(this.#control(focus));
  }

  set<Part extends object>(part: Part, fields: Partial<Part>): void {
    Object.assign(part, fields);
    this.changed();
  }

  #control<T extends HTMLElement = HTMLInputElement>(name: string): T {
    return find<T>(this.#root, `[name="${name}"]`);
  }

  #on(name: string, type: string, handle: (control: HTMLInputElement) => unknown): void {
    const control = this.#control(name);
    control.addEventListener(type, () => handle(control));
  }

  #drawForms(): void {
    tidy(this.scenario);
    redraw(find(this.#root, '#devices'), devicesForm(this));
    redraw(find(this.#root, '#steps'), stepsForm(this));
    redraw(find(this.#root, '#options'), optionsForm(this));
  }

  #run(): void {
    this.#json.value = this.#fileText();
    this.#player?.pause();
    const old = find(this.#root, '.demo-body');
    const ran = this.#attempt(() => {
      const data = playgroundData(this.scenario, this.#compare.checked, this.#links);
      const body = toDom(h('div.demo-body', demoView(data)));
      find<HTMLInputElement>(body, '[type=checkbox]').checked = find<HTMLInputElement>(old, '[type=checkbox]').checked;
      old.replaceWith(body);
      fitDemo(body);
      const player = new Player(body, data);
      listenForCommands(body, (command) => player.obey(command));
      this.#player = player;
    });
    // A trace of the scenario as it was would mislead.
    old.hidden = !ran;
  }

  /** Shows the message of a bad scenario, as text. */
  #attempt(work: () => void, source = ''): boolean {
    const problem = find(this.#root, '#problem');
    problem.textContent = '';
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      problem.textContent = source + error.message;
      return false;
    }
  }

  /** The address always leads back to what is on the screen. */
  #remember(): void {
    history.replaceState(null, '', toFragment(this.scenario, this.#compare.checked));
    find(this.#root, '#shared').hidden = true;
    this.#control('example').value = '';
  }

  #load(json: string, source = ''): void {
    const loaded = this.#attempt(() => {
      this.scenario = parse(json);
    }, source);
    if (loaded) {
      this.open.clear();
      this.changed();
      return;
    }
    // The text stays at hand, to be mended.
    this.#json.value = json;
    find<HTMLDetailsElement>(this.#root, '#source').open = true;
  }

  #openLink(): void {
    this.#attempt(() => {
      const shared = fromFragment(location.hash);
      if (!shared) return;
      this.#compare.checked = shared.compare;
      this.#load(shared.json, 'In the link, ');
    });
  }

  async #openFile(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    if (!file) return;
    if (file.size > MAX_FILE_BYTES) {
      find(this.#root, '#problem').textContent = `${file.name} is over 1 MB. Choose a scenario file.`;
    } else {
      const bytes = new Uint8Array(await file.arrayBuffer());
      // Windows PowerShell saves text as UTF-16.
      const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
      this.#load(new TextDecoder(encoding).decode(bytes), `In ${file.name}, `);
    }
    input.value = '';
  }

  #fileText(): string {
    return `${JSON.stringify({ version: SCENARIO_VERSION, ...this.scenario }, null, 2)}\n`;
  }

  #download(): void {
    const href = URL.createObjectURL(new Blob([this.#fileText()], { type: 'application/json' }));
    toDom(h('a', { href, download: 'scenario.json' })).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async #share(): Promise<void> {
    this.#remember();
    const link = this.#control('link');
    link.value = location.href;
    find(this.#root, '#shared').hidden = false;
    link.select();
    const status = find(this.#root, '#copied');
    try {
      await navigator.clipboard.writeText(link.value);
      status.textContent = 'Copied.';
    } catch {
      status.textContent = 'Copy it from here.';
    }
  }
}
