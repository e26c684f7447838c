import type { Header } from '../facts.ts';
import { attempt, Unreadable } from '../limits.ts';
import { strayAtStart } from '../parse/grammar.ts';
import { Parser } from '../parse/parser.ts';
import { Splitter } from '../parse/splitter.ts';
import { buildMacros, COMPILER_MACROS, FIXED_MACROS, STAND_INS, STANDARD_HEADER } from '../platform.ts';
import { pairBranches, type Source } from '../preprocess/branches.ts';
import type { AbsentHeaders } from '../preprocess/condition.ts';
import { Definition } from '../preprocess/define.ts';
import { Preprocessor } from '../preprocess/preprocessor.ts';
import type { Host, Reading, Skipped } from '../preprocess/reading.ts';
import { lex } from '../text/lexer.ts';
import { messagesIn } from '../text/messages.ts';
import { type Change, redo, Symbols, undo } from '../text/symbols.ts';
import type { Macro, Word } from '../tree.ts';
import type { Library } from './library.ts';
import { loadText } from './outline.ts';
import { versionMacros } from './versions.ts';

/** A header to include, by number, or lines of C. */
export type Step = number | string;

/** What one step added to those before it. */
interface Layer {
  id: number;
  step: Step;
  journal: Change[];
  /** The files that it was the first to include. */
  readings: Map<number, Reading>;
  missing: Set<Word>;
  absent: AbsentHeaders;
  tokens: number;
}

/** Layers that are not in use are kept up to this many tokens in all. */
const KEPT_TOKENS = 800_000;
const BUILT_IN = new Map<Step, Macro['builtIn']>([
  [STAND_INS, 'stand-in'],
  [FIXED_MACROS, 'fixed'],
]);

/**
 * A translation unit, as a stack of layers. Going to another unit takes back only the layers that differ, so that
 * `ntifs.h` is read once and not for every header.
 */
export class Unit {
  readonly symbols = new Symbols();
  readonly layers: Layer[] = [];
  /** Of all the files that are kept as words. */
  size = 0;
  private readonly library: Library;
  private readonly sources = new Map<Step, Source>();
  private readonly kept = new Map<string, Layer>();
  private mode: Header['mode'] = 'kernel';
  private count = 0;

  constructor(library: Library) {
    this.library = library;
  }

  /** Reads the platform and then the steps, and gives the layers of the steps. A header is included only once. */
  enter(mode: Header['mode'], steps: Step[]): Layer[] {
    this.mode = mode;
    const prelude = this.library.preludeOf(mode);
    const predefined = COMPILER_MACROS + buildMacros(mode, this.library.ndisVersion);
    const platform = [STAND_INS, FIXED_MACROS, predefined, prelude ?? ''];
    const all = [...platform, ...steps];
    const differs = this.layers.findIndex(({ step }, index) => step !== all[index]);
    while (differs >= 0 && this.layers.length > differs) undo(this.layers.pop()?.journal ?? []);
    for (const step of all.slice(this.layers.length)) this.push(step);
    return this.layers.slice(platform.length);
  }

  readingOf(id: number): Reading | undefined {
    for (const { readings } of this.layers) if (readings.has(id)) return readings.get(id);
    return undefined;
  }

  /** Reads branches that were not taken, without their includes. What they define lasts until `use` returns. */
  withBranches(of: Reading, branches: Skipped[], use: (readings: Reading[]) => void): void {
    const layer = this.newLayer('');
    const host: Host = { absent: layer.absent, missing: layer.missing, has: () => false, open: () => undefined };
    const readings = branches.map((branch) => {
      const reading = this.newReading(of.id, of.name, of.source);
      this.read(host, reading, branch);
      return reading;
    });
    use(readings);
    undo(layer.journal);
  }

  private push(step: Step): void {
    const key = `${this.layers.at(-1)?.id} ${step}`;
    const known = this.kept.get(key);
    if (known) redo(known.journal);
    const layer = known ?? this.newLayer(step);
    this.layers.push(layer);
    if (!known) this.readStep(layer);
    // What is defined from now on, as by a cast in a macro, belongs to no layer.
    this.symbols.journal = [];
    this.kept.delete(key);
    this.kept.set(key, layer);
    if (!known) this.dropOldLayers();
  }

  private dropOldLayers(): void {
    let tokens = 0;
    for (const [key, layer] of [...this.kept].reverse()) {
      if (this.layers.includes(layer)) continue;
      // A small layer still costs its upkeep.
      tokens += layer.tokens + 2000;
      if (tokens > KEPT_TOKENS) this.kept.delete(key);
    }
  }

  private newLayer(step: Step): Layer {
    const absent = {
      platform: this.library.preludeOf(this.mode) === undefined,
      include: this.layers.at(-1)?.absent.include ?? false,
    };
    const journal: Change[] = [];
    this.symbols.journal = journal;
    return { id: this.count++, step, journal, readings: new Map(), missing: new Set(), absent, tokens: 0 };
  }

  private readStep(layer: Layer): void {
    const { step, absent, missing, readings } = layer;
    const openFile = (id: number): Reading => {
      const reading = this.newReading(id, this.library.header(id).name, this.sourceOf(id));
      reading.problems.push(...reading.source.problems.slice(0, 100));
      this.defineVersion(id);
      if (!this.readingOf(id)) readings.set(id, reading);
      return readings.get(id) ?? reading;
    };
    const find = (name: string, from: Reading): number | undefined => this.library.included(name, from.id, this.mode);
    const open: Host['open'] = (name, from) => {
      const id = find(name, from);
      if (id === undefined) {
        if (STANDARD_HEADER.test(name.toLowerCase())) return undefined;
        throw new Unreadable(`${name} is not among the headers, so numbers that may depend on it are left out.`);
      }
      if (this.readingOf(id)?.isOnce) return undefined;
      const reading = readings.get(id) ?? openFile(id);
      if (reading.source.words.length > 0 || reading.source.problems.length === 0) return reading;
      throw new Unreadable(`${name} cannot be read, so numbers that may depend on it are left out.`);
    };
    const host: Host = { absent, missing, open, has: (name, from) => find(name, from) !== undefined };
    if (typeof step === 'string') {
      this.read(host, { ...this.newReading(-1, '', this.sourceOf(step)), builtIn: BUILT_IN.get(step) });
    } else if (!this.readingOf(step)) this.read(host, openFile(step));
  }

  /** A build tells a framework which version it uses, as in `ACX_VERSION_MINOR` for `acx/km/1.1`. */
  private defineVersion(id: number): void {
    for (const definition of versionMacros(this.library.header(id))) {
      const macro = new Definition(lex(definition, this.symbols), 0, this.symbols, '');
      if (!macro.name.macro) this.symbols.define(macro.name, 'macro', macro);
    }
  }

  private newReading(id: number, name: string, source: Source): Reading {
    return {
      id,
      name,
      source,
      isOnce: false,
      macros: new Map(),
      statements: [],
      skipped: [],
      skippedWithin: [],
      problems: [],
    };
  }

  private read(host: Host, reading: Reading, branch?: Skipped): void {
    const shared = { symbols: this.symbols, spent: 0 };
    const missing = new Set<Word>();
    const parser = new Parser(this.symbols, missing);
    new Splitter(
      new Preprocessor(shared, host, reading, branch),
      shared,
      (tokens, { name, source, statements, problems }, namespace) => {
        const mayBeCpp = source.isCpp || /\.h(?:pp|xx|h)$/.test(name) || host.absent.include;
        const statement = attempt(
          () => parser.declare(tokens, mayBeCpp, namespace),
          ({ message, line }) => problems.push({ line: line ?? tokens[0]?.line ?? 1, message }),
        );
        // What is no C at all, as assembly, has many unknown words, and needs none of them.
        const words = statement ? missing : [...missing].slice(0, 1);
        for (const word of words) host.missing.add(word);
        if (missing.size > 0) missing.clear();
        if (statement) statements.push(statement);
        return parser.stray ?? (statement ? undefined : strayAtStart(tokens));
      },
    ).run();
    const layer = this.layers.at(-1);
    if (layer && !branch) layer.tokens = shared.spent;
  }

  private sourceOf(step: Step): Source {
    let source = this.sources.get(step);
    if (!source) {
      const problems: Source['problems'] = [];
      const load = (): string => (typeof step === 'string' ? step : loadText(this.library.header(step).path));
      const text = attempt(load, ({ message }) => problems.push({ line: 1, message })) ?? '';
      source = { ...pairBranches(lex(text, this.symbols)), messages: messagesIn(text) };
      source.problems.push(...problems);
      this.size += text.length;
      this.sources.set(step, source);
    }
    return source;
  }
}
