// Which uses of an API are worth showing.
import { addTo, compareText } from '../lists.ts';
import type { Meaning } from './meanings.ts';
import type { Mention } from './mentions.ts';
import type { ExampleFile } from './projects.ts';
import type { ScannedFunction } from './scan.ts';

export interface Candidate {
  origin: ExampleFile;
  within: ScannedFunction;
  line: number;
  /** What the code calls the API. For a callback, that is the function's own name. */
  written: string;
  score: number;
  meaning: Meaning;
}

const MAX_SHOWN = 3;
/** In lines of code. Up to here a function reads well. */
const SHORT = 40;
/** A shorter one is mostly a stub. */
const TELLING = 12;
/** In lines of the file, for all the uses of a page but its best. */
const ROOM = 160;

const linesOf = ({ within }: Candidate): number => within.lastLine - within.firstLine + 1;

function scoreOf({ length }: ScannedFunction, mention?: Mention): number {
  const ofLength = length > SHORT ? -100 - length / 10 : Math.min(length, TELLING) * 2 - length / 4;
  return ofLength + (mention?.isChecked ? 15 : 0) + Math.min(mention?.accesses ?? 0, 5) * 3;
}

/** A project's best use of each API, by id. */
export function bestUsesIn(project: ExampleFile[], meaning: Meaning): Map<string, Candidate> {
  const roles = Map.groupBy(
    project.flatMap((file) => file.roles.map((role) => ({ ...role, file }))),
    ({ name }) => name,
  );
  const candidates = new Map<string, Candidate[]>();
  for (const origin of project) {
    for (const within of origin.functions) {
      for (const mention of within.mentions) {
        const { name, line, isCalled } = mention;
        const api = meaning(name, isCalled ? 'call' : 'name');
        const written = name.replace(/.*::/, '');
        if (api) addTo(candidates, api.id, { origin, within, line, written, score: scoreOf(within, mention), meaning });
      }
      for (const { role, line, file } of roles.get(within.name) ?? []) {
        const api = meaning(role, 'role');
        const place = { line: file === origin ? line : within.line, written: within.name };
        if (api) addTo(candidates, api.id, { origin, within, ...place, score: scoreOf(within), meaning });
      }
    }
  }
  return new Map([...candidates].map(([id, all]) => [id, all.sort(bestFirst)[0] as Candidate]));
}

export function bestFirst(first: Candidate, second: Candidate): number {
  return second.score - first.score || compareText(first.origin.file, second.origin.file) || first.line - second.line;
}

/** `ranked` has one use for each project. Samples are often copies of one another, which count once. */
export function toShow(ranked: Candidate[]): Candidate[] {
  const keyOf = ({ within }: Candidate): string =>
    within.mentions
      .filter(({ isCalled }) => isCalled)
      .map(({ name }) => name)
      .join() + within.length;
  const shown: Candidate[] = [];
  let room = ROOM;
  for (const candidate of ranked) {
    if (shown.length === MAX_SHOWN) break;
    if (shown.length > 0 && (linesOf(candidate) > room || shown.some((each) => keyOf(each) === keyOf(candidate))))
      continue;
    shown.push(candidate);
    room -= linesOf(candidate);
  }
  return shown;
}
