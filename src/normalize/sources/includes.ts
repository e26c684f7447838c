// Includes are put in place before a file is read, so that its hash covers them and an edit reaches every page.
import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { MAX_FILE_BYTES } from '../limits.ts';
import { outsideCode } from '../markup/set-aside.ts';
import { type Finding, Log, quote, Rejection } from '../page.ts';
import { decode } from '../read/decode.ts';
import { type Include, replaceIncludes, snippetOf, withoutHeader, withRebasedLinks } from '../read/learn/includes.ts';
import { codeTracker } from '../read/outline.ts';
import { realPathInside, type Source, spellerOf } from './open.ts';

/** A file with its includes in place. */
export interface Expansion {
  bytes: Uint8Array;
  findings: Finding[];
  /** The included files, at any depth. */
  files: string[];
  /** For each of its lines, the line of the file itself. */
  lines: number[];
}

const MARK = /\[!(?:include|code)|:::\s?code\s/i;
/** A few small files that include each other many times over would never end. */
const MAX_INCLUDES = 1000;

/** Expands the files of one source. */
export class Includer {
  private readonly source: Source;
  private readonly texts = new Map<string, string | Rejection>();
  private readonly spell: (path: string) => string;

  constructor(source: Source) {
    this.source = source;
    this.spell = spellerOf(source);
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
    const folder = posix.dirname(chain.at(-1) ?? '');
    const written = include.path.replaceAll('\\', '/');
    const wanted = written.startsWith('~/') ? posix.normalize(written.slice(2)) : posix.join(folder, written);
    if (/^\/|:/.test(written) || wanted.startsWith('../')) throw new Rejection('It is outside the source.');
    // Git's own files and the like are in the folder, but no part of the source.
    if (/(?:^|\/)\./.test(wanted)) throw new Rejection('It is a hidden file.');
    const file = this.spell(wanted);
    if (chain.includes(file)) throw new Rejection(`It would include itself: ${[...chain, file].join(' → ')}.`);
    const text = this.textOf(file);
    tally.room -= text.length;
    if (tally.files.push(file) > MAX_INCLUDES || tally.room < 0) throw new Rejection('The page would grow too large.');
    if (include.code) return snippetOf(text, include.code);
    const body = this.expandLines(withoutHeader(text), [...chain, file], tally, line).join('\n');
    return withRebasedLinks(body, posix.relative(`/${folder}`, `/${posix.dirname(file)}`));
  }

  private textOf(file: string): string {
    const text = this.texts.get(file) ?? attempt(() => this.load(file));
    this.texts.set(file, text);
    if (text instanceof Rejection) throw text;
    return text;
  }

  private load(file: string): string {
    const path = realPathInside(this.source.root, file);
    if (!path) throw new Rejection('The source has no such file.');
    if (statSync(path).size > MAX_FILE_BYTES) throw new Rejection('The file is too large.');
    return decode(readFileSync(path), new Log());
  }
}

/** What the includes of one page have come to so far. */
interface Tally {
  log: Log;
  files: string[];
  /** How many more characters the page may take. */
  room: number;
}

/** A file that the system cannot read counts as bad input too. */
function attempt(work: () => string): string | Rejection {
  try {
    return work();
  } catch (error) {
    if (error instanceof Rejection) return error;
    if ((error as NodeJS.ErrnoException).code) return new Rejection('The file cannot be read.');
    throw error;
  }
}
