import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Declaration, Header } from '../src/declarations/facts.ts';
import { readHeaders } from '../src/declarations/index.ts';
import { outlineOf } from '../src/declarations/run/outline.ts';
import { listFiles } from '../src/system/files.ts';
import { Comparison, Tally } from './clang/comparison.ts';
import { type Answers, Compiler, type Language } from './clang/compiler.ts';

const USAGE = `Usage: node bench/clang.ts KIT WORK_FOLDER [RECORDS]

Compares what winref reads in a Windows Kit with what clang does. Needs clang and libclang-dev. With RECORDS, the
output of \`winref normalize\`, it takes the headers that have pages; without, those in km, shared and wdf.`;

const [kitArgument, work, records] = process.argv.slice(2);
if (!kitArgument || !work) {
  console.error(USAGE);
  process.exit(2);
}
const kit = resolve(kitArgument);
const all = listFiles(kit).map((file) => ({ source: 'kit', file, path: join(kit, file) }));
/** The kit in microsoft/wdkmetadata has a second copy of `um` within `um/nfc`. */
const isStrayCopy = (file: string): boolean =>
  file.startsWith('um/nfc/') && existsSync(join(kit, file.replace('nfc/', '')));
const files = all.filter(({ file }) => /^(?:km|shared|um|ucrt|wdf)\/.*\.h(?:pp)?$/i.test(file) && !isStrayCopy(file));
const documented = records ? new Set(readdirSync(join(records, 'reference'))) : undefined;
const wanted = ({ file, name }: Header): boolean =>
  documented
    ? documented.has(name.replace(/\.\w+$/, '')) || /^shared\/(?:ntstatus|bugcodes|winerror)\.h/.test(file)
    : !/^(?:um|ucrt|km\/crt)\//.test(file);

const facts = await readHeaders(files, { wanted, cacheFolder: join(work, 'facts') });
const { user, system } = process.cpuUsage();
console.log(`Read ${facts.headers.length} headers in ${((user + system) / 1e6).toFixed(1)} s of CPU.`);

const ndis = files
  .filter(({ file }) => /ndis\/version\.h$|ntddndis\.h$/i.test(file))
  .map(({ path }) => outlineOf(path).ndisVersion);
const compiler = new Compiler(kit, all, join(work, 'clang'), Math.max(0, ...ndis));
const tally = new Tally();
const refused: string[] = [];

/** What only a branch that is not taken declares is no part of the compiler's view. */
const takenIn = (header: Header): Declaration[] => facts.declaredIn(header).filter(({ condition }) => !condition);

/** What clang finds in the header and winref does not is a difference too. */
function countMissed(header: Header, answers: Answers): void {
  const names = new Set(takenIn(header).flatMap(({ name, aliases = [] }) => [name, `${name}W`, ...aliases]));
  for (const [subject, shapes] of [
    ['signatures', answers.functions],
    ['members', answers.records],
  ] as const)
    for (const [name, list] of shapes)
      if (name && !names.has(name) && !/Vtbl$|^operator|::/.test(name) && list.some(({ file }) => file === header.path))
        tally.add(subject, `${header.file} ${name}`, 'nothing', 'a declaration');
}

const units = Map.groupBy(facts.headers, (header) =>
  facts
    .contextOf(header)
    .map(({ path }) => path)
    .join(),
);
for (const headers of units.values()) {
  const [first] = headers as [Header];
  const declarations = headers.flatMap(takenIn);
  const comparison = new Comparison(declarations);
  const ask = (language: Language): Answers =>
    compiler.ask(facts.contextOf(first), first.mode, language, comparison.probes);
  const asC = ask('c');
  const asCpp = asC.errors.length > 0 || declarations.some(({ kind }) => kind === 'method') ? ask('c++') : asC;
  const answers = asC.errors.length === 0 ? asC : asCpp;
  if (answers.errors.length > 0) {
    refused.push(...headers.map(({ file }) => `${file}\t${asC.errors[0]}\t${asCpp.errors[0]}`));
    continue;
  }
  for (const header of headers) {
    for (const declaration of takenIn(header)) {
      const source = declaration.kind === 'method' ? asCpp : answers;
      if (source.errors.length === 0) comparison.compare(header, declaration, source, tally);
    }
    if (answers === asC) countMissed(header, answers);
  }
}

writeFileSync(join(work, 'differences.txt'), tally.differences.join('\n'));
writeFileSync(join(work, 'refused.txt'), refused.join('\n'));
console.log(`clang compiles ${facts.headers.length - refused.length} of them.`);
for (const [subject, { compared, agreed }] of tally.counts)
  console.log(`${subject.padEnd(12)}${agreed} of ${compared} agree (${((100 * agreed) / compared).toFixed(3)}%)`);
console.log(`See differences.txt and refused.txt in ${work}.`);
