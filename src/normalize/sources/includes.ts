// Includes are put in place before a file is read, so that its hash covers them and an edit reaches every page.
import { posix } from 'node:path';
import { MAX_FILE_BYTES } from '../limits.ts';
import { outsideCode } from '../markup/set-aside.ts';
import { Log, quote, Rejection } from '../page.ts';
import { decode } from '../read/decode.ts';
import { type Include, replaceIncludes, snippetOf, withoutHeader, withRebasedLinks } from '../read/learn/includes.ts';
import { codeTracker } from '../read/outline.ts';
import { attempt } from './access.ts';
import { type Expansion, loadFile } from './file.ts';
import { finderOf } from './named-files.ts';
import type { Source } from './open.ts';

const MARK = /\[!(?:include|code)|:::\s?code\s/i;
/** A few small files that include each other many times over would never end. */
const MAX_INCLUDES = 1000;

/** Expands the files of one source. */
export class Includer {
  private readonly source: Source;
  private readonly texts = new Map<string, string | Rejection>();
  private readonly find: ReturnType<typeof finderOf>;

  constructor(source: Source) {
    this.source = source;
    this.find = finderOf(source);
  }

  /** Nothing for a file that includes nothing, or is no text. */
  expand(file: string, bytes: Uint8Array): Expansion | undefined {
    // Without its zeros, UTF-16 shows the mark too.
    const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    if (!MARK.test(raw.includes('\0') ? raw.replaceAll('\0', '') : raw)) return undefined;
    const log = new Log();
    const text = attempt(() => decode(bytes, log));
    if (text instanceof Rejection) return undefined;
    const tally: Tally = { log, files: [], room: MAX_FILE_BYTES - text.length };
    const parts = this.expandLines(text, [file], tally);
    return {
      bytes: new TextEncoder().encode(parts.join('\n')),
      findings: log.findings,
      files: [...new Set(tally.files)],
      lines: parts.flatMap((part, index) => part.split('\n').map(() => index + 1)),
    };
  }

  /** `chain` is the including files, outermost first; `outerLine` is the line in the first of them. */
  private expandLines(text: string, chain: string[], tally: Tally, outerLine?: number): string[] {
    const isCode = codeTracker();
    return text.split('\n').map((line, index) => {
      if (isCode(line) || !MARK.test(line)) return line;
      const number = outerLine ?? index + 1;
      const textOf = (include: Include): string => {
        const included = attempt(() => this.include(include, chain, tally, number));
        if (!(included instanceof Rejection)) return included;
        tally.log.unrepaired('broken-include', number, `${quote(include.path)} was not included: ${included.message}`);
        return '';
      };
      return outsideCode(line, (prose) => replaceIncludes(prose, textOf));
    });
  }

  private include(include: Include, chain: string[], tally: Tally, line: number): string {
    const from = chain.at(-1) ?? '';
    const { file } = this.find(from, include.path);
    if (chain.includes(file)) throw new Rejection(`It would include itself: ${[...chain, file].join(' → ')}.`);
    const text = this.textOf(file);
    tally.room -= text.length;
    if (tally.files.push(file) > MAX_INCLUDES || tally.room < 0) throw new Rejection('The page would grow too large.');
    if (include.code) return snippetOf(text, include.code);
    const body = this.expandLines(withoutHeader(text), [...chain, file], tally, line).join('\n');
    return withRebasedLinks(body, posix.relative(`/${posix.dirname(from)}`, `/${posix.dirname(file)}`));
  }

  private textOf(file: string): string {
    const text = this.texts.get(file) ?? attempt(() => decode(loadFile(this.source, file), new Log()));
    this.texts.set(file, text);
    if (text instanceof Rejection) throw text;
    return text;
  }
}

/** What the includes of one page have come to so far. */
interface Tally {
  log: Log;
  files: string[];
  /** How many more characters the page may take. */
  room: number;
}
