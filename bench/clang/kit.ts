import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Declaration, Header } from '../../src/declarations/facts.ts';
import { readHeaders } from '../../src/declarations/index.ts';
import { outlineOf } from '../../src/declarations/run/outline.ts';
import { listFiles } from '../../src/system/files.ts';
import { Comparison, type Tally } from './comparison.ts';
import { type Answers, Compiler, type Language } from './compiler.ts';

/** What clang finds in the header and winref does not is a difference too. */
function countMissed(header: Header, found: Declaration[], answers: Answers, tally: Tally): void {
  const names = new Set(found.flatMap(({ name, aliases = [] }) => [name, `${name}W`, ...aliases]));
  for (const [subject, shapes] of [
    ['signatures', answers.functions],
    ['members', answers.records],
  ] as const)
    for (const [name, list] of shapes)
      if (name && !names.has(name) && !/Vtbl$|^operator|::/.test(name) && list.some(({ file }) => file === header.path))
        tally.add(subject, `${header.file} ${name}`, 'nothing', 'a declaration');
}

/** Gives the headers that clang refuses, each with its first errors. */
export async function compareKit(
  kit: string,
  work: string,
  records: string | undefined,
  tally: Tally,
): Promise<string[]> {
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
  const refused: string[] = [];

  /** What only a branch that is not taken declares is no part of the compiler's view. */
  const takenIn = (header: Header): Declaration[] => facts.declaredIn(header).filter(({ condition }) => !condition);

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
      if (answers === asC) countMissed(header, takenIn(header), answers, tally);
    }
  }

  console.log(`clang compiles ${facts.headers.length - refused.length} of them.`);
  return refused;
}
