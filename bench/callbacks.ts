// npm run bench:callbacks -- SAMPLES WDF...: how many of the callbacks that WDF drivers register the engine knows.
// SAMPLES is a folder of Visual Studio projects, and WDF folders of wdf*.h headers. Only what those headers declare
// counts, which leaves out the callbacks of class extensions. `--list` prints every callback with its count.
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CALLBACK_NAMES } from '../src/engine/index.ts';
import { compareText } from '../src/normalize/lists.ts';
import { listFiles } from '../src/system/files.ts';
import { driverProjects, textOf } from './support/driver-projects.ts';
import { printTable } from './support/measure.ts';
import { registrationsIn, slotsIn, wordsOf } from './support/registrations.ts';

type Count = [callback: string, drivers: number];

const UNKNOWN_SHOWN = 15;

const { values, positionals } = parseArgs({ options: { list: { type: 'boolean' } }, allowPositionals: true });
const [samples, ...wdfFolders] = positionals.map((given) => resolve(process.env.INIT_CWD ?? '.', given));
if (!samples || wdfFolders.length === 0) throw new Error("Name the samples and a folder of WDF's headers.");
const wordsIn = (path: string): string[] => wordsOf(textOf(path));

const headers = wdfFolders
  .flatMap((folder) => listFiles(folder).map((file) => join(folder, file)))
  .filter((path) => /^wdf\w*\.h$/i.test(basename(path)));
const slots = slotsIn(headers.map(wordsIn));

// Projects that share the file which calls WdfDriverCreate are builds of one driver, as for KMDF and UMDF.
const drivers = new Map<string, Set<string>>();
for (const project of driverProjects(samples)) {
  const files = project.map((path) => ({ path, words: wordsIn(path) }));
  const entry = files.find(({ words }) => words.includes('WdfDriverCreate'));
  if (!entry) continue;
  const registered = new Set(files.flatMap(({ words }) => registrationsIn(words, slots)));
  drivers.set(entry.path, registered.union(drivers.get(entry.path) ?? new Set()));
}

const users = new Map<string, number>();
for (const registered of drivers.values()) {
  for (const callback of registered) users.set(callback, (users.get(callback) ?? 0) + 1);
}
if (users.size === 0) throw new Error('No driver registers a callback that these headers declare. Check the folders.');

const byUse = [...users].sort(([first, one], [second, other]) => other - one || compareText(first, second));
const unknown = byUse.filter(([callback]) => !CALLBACK_NAMES.includes(callback));
const sum = (counts: Count[]): number => counts.reduce((total, [, count]) => total + count, 0);
const registrations = sum(byUse);
const known = registrations - sum(unknown);

if (values.list) for (const [callback, count] of byUse) console.log(count, callback);
printTable([
  ['', 'count'],
  ['WDF drivers', String(drivers.size)],
  ['Registrations', String(registrations)],
  ['Known to the engine', `${known} (${((100 * known) / registrations).toFixed(1)}%)`],
]);
const mostCommon = unknown.slice(0, UNKNOWN_SHOWN).map(([callback, count]) => `${callback} ${count}`);
console.log(`Most common unknown: ${mostCommon.join(', ')}`);
