import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Header, HeaderFile } from '../../src/declarations/facts.ts';
import { buildMacros } from '../../src/declarations/platform.ts';
import { versionMacros } from '../../src/declarations/run/versions.ts';
import { digest } from '../../src/system/store.ts';

export type Language = 'c' | 'c++';

export interface Shape {
  file: string;
  /** A function's result, or a structure's size. */
  detail: string;
  members: { name: string; type: string; bitOffset: number; bits: number }[];
}

export interface Answers {
  errors: string[];
  functions: Map<string, Shape[]>;
  records: Map<string, Shape[]>;
  /** Of enumeration constants and probes. */
  values: Map<string, string>;
}

const DUMP_SOURCE = join(import.meta.dirname, 'dump.c');
const FOLDERS = { kernel: ['km', 'shared', 'km/crt'], user: ['um', 'shared', 'km/crt', 'ucrt'] };
export const FLAGS = [
  ...['--target=x86_64-pc-windows-msvc', '-fms-compatibility-version=19.30', '-D_WIN32_WINNT=0x0A00'],
  ...['-ferror-limit=0', '-w', '-fno-spell-checking'],
];

function parse(output: string): Answers {
  const answers: Answers = { errors: [], functions: new Map(), records: new Map(), values: new Map() };
  let members: Shape['members'] = [];
  for (const line of output.split('\n')) {
    const [kind, first = '', second = '', third = '', fourth] = line.split('\t');
    if (kind === 'error') answers.errors.push(first);
    if (kind === 'value' || kind === 'probe') answers.values.set(first, second);
    if (kind === 'member') members.push({ name: first, type: second, bitOffset: Number(third), bits: Number(fourth) });
    if (kind !== 'function' && kind !== 'record') continue;
    const shapes = kind === 'function' ? answers.functions : answers.records;
    members = [];
    shapes.set(second, [...(shapes.get(second) ?? []), { file: first, detail: third, members }]);
  }
  return answers;
}

const resourceFolder = (): string => execFileSync('clang', ['-print-resource-dir'], { encoding: 'utf8' }).trim();

/** Compiles `dump.c` into `folder`, and gives the program. */
export function buildDump(folder: string): string {
  const [llvm, program] = [join(resourceFolder(), '../../..'), join(folder, 'dump')];
  mkdirSync(folder, { recursive: true });
  execFileSync('clang', [DUMP_SOURCE, `-I${llvm}/include`, `-L${llvm}/lib`, '-lclang', '-o', program]);
  return program;
}

function runDump(program: string, flags: string[]): string {
  const { stdout, status } = spawnSync(program, flags, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return status === 0 ? stdout : 'error\tlibclang failed\n';
}

export const dump = (program: string, flags: string[]): Answers => parse(runDump(program, flags));

/** Asks libclang about the kit. Its answers are kept in `folder`, so a second run compiles only what changed. */
export class Compiler {
  private readonly kit: string;
  private readonly folder: string;
  private readonly ndisVersion: number;
  private readonly resources = resourceFolder();
  private readonly program: string;

  constructor(kit: string, files: HeaderFile[], folder: string, ndisVersion: number) {
    this.kit = kit;
    this.folder = folder;
    this.ndisVersion = ndisVersion;
    this.program = buildDump(folder);
    // The kit spells its includes in any case.
    const byFolder = Map.groupBy(files, ({ path }) => dirname(path));
    const roots = [...byFolder].map(([name, inside]) => ({
      name,
      type: 'directory',
      contents: inside.map(({ path }) => ({
        name: path.slice(name.length + 1),
        type: 'file',
        'external-contents': path,
      })),
    }));
    writeFileSync(join(folder, 'files.json'), JSON.stringify({ version: 0, 'case-sensitive': 'false', roots }));
  }

  /** The first of `context` is precompiled, unless the questions are about what it includes. */
  ask(context: Header[], mode: Header['mode'], language: Language, probes: string): Answers {
    const [first, ...rest] = context;
    const include = (header: Header): string =>
      `${versionMacros(header)
        .map((macro) => `#define ${macro}\n`)
        .join('')}#include "${header.path}"\n`;
    const prelude = buildMacros(mode, this.ndisVersion) + (first ? include(first) : '');
    const nearby = rest.toReversed().map(({ path }) => `-I${dirname(path)}`);
    const text = (rest.length > 0 ? rest.map(include).join('') : prelude) + probes;
    const answer = join(this.folder, `${digest(readFileSync(DUMP_SOURCE) + language + prelude + text)}.txt`);
    if (!existsSync(answer)) {
      const main = join(this.folder, 'main.h');
      const precompiled = rest.length > 0 ? ['-include-pch', this.precompile(prelude, mode, language)] : [];
      writeFileSync(main, text);
      const flags = [main, '-x', language, ...this.flags(mode), ...nearby, this.netRings, ...precompiled];
      writeFileSync(answer, runDump(this.program, flags));
    }
    return parse(readFileSync(answer, 'utf8'));
  }

  private get netRings(): string {
    return `-I${join(this.kit, 'shared/netcx/shared/1.0')}`;
  }

  private flags(mode: Header['mode']): string[] {
    const folders = [join(this.resources, 'include'), ...FOLDERS[mode].map((name) => join(this.kit, name))];
    return [...FLAGS, '-ivfsoverlay', join(this.folder, 'files.json'), ...folders.map((name) => `-I${name}`)];
  }

  private precompile(text: string, mode: Header['mode'], language: Language): string {
    const path = join(this.folder, digest(language + text));
    if (!existsSync(`${path}.pch`)) {
      writeFileSync(`${path}.h`, text);
      const tolerant = ['-Xclang', '-fallow-pch-with-compiler-errors'];
      spawnSync('clang', [
        '-x',
        `${language}-header`,
        ...this.flags(mode),
        ...tolerant,
        `${path}.h`,
        '-o',
        `${path}.pch`,
      ]);
    }
    return `${path}.pch`;
  }
}
