// Compares winref with clang on made-up headers, since the kit has only what Microsoft happens to write.
import { join } from 'node:path';
import type { HeaderFile } from '../../src/declarations/facts.ts';
import { readHeaders } from '../../src/declarations/index.ts';
import { writeWithFolders } from '../../src/system/files.ts';
import { removeTree } from '../../src/system/tree.ts';
import { Dice } from '../support/dice.ts';
import { Comparison, type Tally } from './comparison.ts';
import { buildDump, dump, FLAGS } from './compiler.ts';
import { GeneratedHeader } from './generated-header.ts';
import { idiomsFor } from './idioms.ts';

const HEADERS = 1000;

interface Written {
  path: string;
  generated: GeneratedHeader;
}

function writeHeaders(root: string, seed: number): { files: HeaderFile[]; mains: Written[] } {
  const dice = new Dice(seed);
  const files: HeaderFile[] = [];
  const mains = Array.from({ length: HEADERS }, (): Written => {
    const isCpp = dice.chance(35);
    const generated = new GeneratedHeader(dice, isCpp, idiomsFor(isCpp));
    const main = `${generated.folder}/api/${dice.name('main')}.${isCpp ? 'hpp' : 'h'}`;
    generated.seen.set(main, `${generated.text()}\n`);
    for (const [file, text] of generated.unseen) writeWithFolders(join(root, 'unseen', file), text);
    for (const [file, text] of generated.seen) {
      files.push({ source: 'generated', file, path: join(root, file) });
      writeWithFolders(join(root, file), text);
    }
    return { path: join(root, main), generated };
  });
  return { files, mains };
}

/** Gives the first error of each header that clang refuses. */
export async function compareGenerated(work: string, seed: number, tally: Tally): Promise<string[]> {
  const root = join(work, 'generated');
  removeTree(root);
  const { files, mains } = writeHeaders(root, seed);
  const facts = await readHeaders(files, { wanted: ({ name }) => name.startsWith('main') });
  const [program, probes] = [buildDump(work), join(root, 'probes.h')];
  const refused: string[] = [];
  for (const { path, generated } of mains) {
    const header = facts.headers.find((each) => each.path === path);
    if (!header) throw new Error(`${path} was not read.`);
    const declarations = facts.declaredIn(header).filter(({ condition }) => !condition);
    const comparison = new Comparison(declarations);
    const prelude = [...generated.unseenMacros, generated.isCpp ? '' : 'typedef unsigned short wchar_t;'];
    writeWithFolders(probes, [...prelude, `#include "${path}"`, comparison.probes].join('\n'));
    const flags = [probes, '-x', generated.isCpp ? 'c++' : 'c', ...FLAGS, `-I${join(root, 'unseen')}`];
    const answers = dump(program, flags);
    if (answers.errors[0]) refused.push(answers.errors[0]);
    else for (const declaration of declarations) comparison.compare(header, declaration, answers, tally);
  }
  return refused;
}
