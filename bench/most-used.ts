// npm run bench:most-used -- RECORDS SAMPLES KIT...: whether the names that drivers use most have a page.
// RECORDS is the output of `winref normalize`, SAMPLES a folder of Visual Studio projects, and KIT folders of headers.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readHeaders } from '../src/declarations/index.ts';
import { lex } from '../src/declarations/text/lexer.ts';
import { Symbols } from '../src/declarations/text/symbols.ts';
import type { ApiRecord } from '../src/model/record.ts';
import { shownForm } from '../src/normalize/headers/choose.ts';
import { headerFiles, openIncludes } from '../src/normalize/headers/files.ts';
import { addTo, compareText } from '../src/normalize/lists.ts';
import { listFiles, readJson } from '../src/system/files.ts';
import { driverProjects, textOf } from './support/driver-projects.ts';
import { printTable } from './support/measure.ts';

const RANKED = 1000;

const { values, positionals } = parseArgs({ options: { list: { type: 'boolean' } }, allowPositionals: true });
const [recordsFolder, samples, ...kit] = positionals.map((given) => resolve(process.env.INIT_CWD ?? '.', given));
if (!recordsFolder || !samples || kit.length === 0) throw new Error('Name the records, the samples and the kit.');

/** Without annotations, members, variables such as `time`, and the macros that the driver defines for itself. */
function namesUsedIn(files: string[]): Set<string> {
  const [used, defined] = [new Set<string>(), new Set<string>()];
  for (const { words } of files.map((file) => lex(textOf(file), new Symbols()))) {
    for (const [at, { text, role }] of words.entries()) {
      const before = words[at - 1]?.text ?? '';
      if (before === 'define') defined.add(text);
      const mayBeVariable = /^[a-z]+$/.test(text) && words[at + 1]?.text !== '(';
      if (role === 'name' && !mayBeVariable && !['.', '->', '::'].includes(before)) used.add(text);
    }
  }
  return used.difference(defined);
}

const drivers = driverProjects(samples);
const users = new Map<string, number>();
for (const files of drivers) for (const name of namesUsedIn(files)) users.set(name, (users.get(name) ?? 0) + 1);

const includes = openIncludes(
  kit.map((path) => ({ path, include: 'named' })),
  [],
);
const library = { ...(await readHeaders(headerFiles(includes))), isFallback: (): boolean => false };
const isApi = (name: string): boolean =>
  library.find(name).some((found) => shownForm(found, library).declaration.kind !== 'constant');
const byUse = [...users].sort(([first, one], [second, other]) => other - one || compareText(first, second));
const ranked = byUse.filter(([name]) => isApi(name)).slice(0, RANKED);

const pages = new Map<string, ApiRecord[]>();
const reference = join(recordsFolder, 'reference');
for (const file of existsSync(reference) ? listFiles(reference) : []) {
  const record: ApiRecord = readJson(join(reference, file));
  for (const name of [record.name, ...record.aliases]) addTo(pages, name, record);
}

const isMacro = (name: string): boolean => library.find(name).every(({ declaration }) => declaration.kind === 'macro');
const showsBody = (name: string): boolean =>
  pages.get(name)?.some(({ declaration, syntax = '' }) => declaration && syntax.includes(`#define ${name}(`)) ?? false;
const names = ranked.map(([name]) => name);
const withoutPage = names.filter((name) => !pages.has(name));
const withoutBody = names.filter((name) => pages.has(name) && isMacro(name) && !showsBody(name));

if (values.list)
  for (const [name, count] of ranked) console.log(count, name, ...(pages.get(name) ?? []).map(({ id }) => id));
printTable([
  ['', 'count'],
  ['Drivers', String(drivers.length)],
  ['Names that lead to a page', `${names.length - withoutPage.length} of ${names.length}`],
  ['Macros among those without their body', String(withoutBody.length)],
]);
console.log(`No page: ${withoutPage.join(' ')}\nNo body: ${withoutBody.join(' ')}`);
